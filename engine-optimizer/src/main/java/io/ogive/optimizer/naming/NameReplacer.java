package io.ogive.optimizer.naming;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** Replaces the names in an expression, but for those in its subqueries. */
final class NameReplacer extends SqlShuttle {
  private final Function<SqlIdentifier, SqlNode> rule;

  private NameReplacer(Function<SqlIdentifier, SqlNode> rule) {
    this.rule = rule;
  }

  static SqlNode replace(SqlNode expression, Function<SqlIdentifier, SqlNode> rule) {
    return requireNonNull(expression.accept(new NameReplacer(rule)));
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    return call.isA(SqlKind.QUERY) ? call : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    return rule.apply(name);
  }
}
