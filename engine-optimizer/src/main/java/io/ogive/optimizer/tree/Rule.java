package io.ogive.optimizer.tree;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.typing.Term;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * The expression of a DEFAULT or a CHECK, which the catalog keeps as text. It holds no subquery,
 * aggregate or parameter.
 */
public record Rule(SqlNode expression, String sql) {
  public static Rule ofDefault(SqlNode expression, String sql) {
    Rule rule = of("a DEFAULT", expression, sql);
    if (!rule.columns().isEmpty()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "a DEFAULT cannot read a column", rule.columns().get(0));
    }
    return rule;
  }

  public static Rule ofCheck(SqlNode expression, String sql) {
    return of("a CHECK", expression, sql);
  }

  private static Rule of(String clause, SqlNode expression, String sql) {
    for (SqlNode node : Nodes.descendants(expression)) {
      String part = forbiddenPart(node);
      if (part != null) {
        throw Positions.error(ErrorCode.SYNTAX_ERROR, clause + " cannot have " + part, node);
      }
    }
    return new Rule(expression, sql);
  }

  private static @Nullable String forbiddenPart(SqlNode node) {
    if (node instanceof SqlIdentifier name) {
      return name.isSimple() ? null : "a qualified name";
    }
    Term term = TermOperator.termOf(node);
    if (term instanceof Term.Placeholder) {
      return "a ?";
    }
    if (term instanceof Term.Subquery) {
      return "a subquery";
    }
    return term == null ? "an aggregate" : null;
  }

  /** Every mention of a column. */
  public List<SqlIdentifier> columns() {
    return ImmutableList.copyOf(
        Iterables.filter(Nodes.descendants(expression), SqlIdentifier.class));
  }

  public boolean reads(String column) {
    return columns().stream().anyMatch(name -> Names.match(name.getSimple(), column));
  }
}
