package io.ogive.optimizer.tree;

import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * The query of an item {@code r} that reads itself. Calcite validates it as {@code WITH r AS
 * (anchor) SELECT * FROM r UNION step}, in which the step finds the anchor's columns without any
 * recursion.
 */
public final class RecursiveQuery extends SqlWith {
  public RecursiveQuery(WithItem anchor, SqlCall union) {
    super(union.getParserPosition(), SqlNodeList.of(anchor), union);
  }

  /** The item that stands for the round before, and whose query gives the first round. */
  public WithItem anchor() {
    return (WithItem) withList.get(0);
  }

  public SqlNode step() {
    return ((SqlCall) body).operand(1);
  }

  public boolean distinct() {
    return !((SqlCall) body).getOperator().equals(SqlStdOperatorTable.UNION_ALL);
  }
}
