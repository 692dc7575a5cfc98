package io.ogive.optimizer.tree;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * The mark of DISTINCT ON. Its keys are resolved as those of ORDER BY are, and the result is sorted
 * by them, so they follow the query's own sort keys in that clause, and this mark ends it.
 */
public final class DistinctOn extends OpaqueOperator {
  private final int keys;

  private DistinctOn(int keys) {
    super("$distinct" + keys, SqlKind.OTHER, ANY);
    this.keys = keys;
  }

  /** Gives the keys, if there are any, to a SELECT that has no ORDER BY yet. */
  public static void attach(SqlSelect select, List<SqlNode> keys) {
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
  public static boolean hasOrderBy(SqlSelect select) {
    int keys = keysOf(select);
    return select.hasOrderBy()
        && (keys == 0 || requireNonNull(select.getOrderList()).size() > keys + 1);
  }
}
