package io.ogive.optimizer.syntax;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * The mark of DISTINCT ON. Its keys are resolved as those of ORDER BY are, and the result is sorted
 * by them, so they follow the query's own sort keys in that clause, and this mark ends it.
 */
public final class DistinctOn extends SqlOperator {
  private final int keys;

  private DistinctOn(int keys) {
    super("$distinct" + keys, SqlKind.OTHER, MDX_PRECEDENCE, true, TermOperator.ANY, null, null);
    this.keys = keys;
  }

  /** Gives the keys, if there are any, to a SELECT that has no ORDER BY yet. */
  static void attach(SqlSelect select, List<SqlNode> keys) {
    if (!keys.isEmpty()) {
      SqlNodeList order = new SqlNodeList(keys, SqlParserPos.ZERO);
      order.add(new DistinctOn(keys.size()).createCall(keys.get(0).getParserPosition()));
      select.setOrderBy(order);
    }
  }

  /** The number of keys in a SELECT's DISTINCT ON, or 0. */
  public static int keysOf(SqlSelect select) {
    SqlNodeList order = select.getOrderList();
    return order != null
            && Iterables.getLast(order, null) instanceof SqlCall call
            && call.getOperator() instanceof DistinctOn mark
        ? mark.keys
        : 0;
  }

  /** Whether the SELECT has sort keys of its own. */
  static boolean hasOrderBy(SqlSelect select) {
    int keys = keysOf(select);
    return select.hasOrderBy()
        && (keys == 0 || requireNonNull(select.getOrderList()).size() > keys + 1);
  }

  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return TermOperator.acceptOperands(validator, scope, call);
  }
}
