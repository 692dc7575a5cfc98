package io.ogive.optimizer.tree;

import io.ogive.core.join.JoinType;
import org.apache.calcite.sql.SqlJoin;

/** A semi or anti join. Calcite takes it for the inner join with the same operands. */
public final class ExistenceJoin extends SqlJoin {
  private final JoinType type;

  public ExistenceJoin(SqlJoin inner, JoinType type) {
    super(
        inner.getParserPosition(),
        inner.getLeft(),
        inner.isNaturalNode(),
        inner.getJoinTypeNode(),
        inner.getRight(),
        inner.getConditionTypeNode(),
        inner.getCondition());
    this.type = type;
  }

  public JoinType type() {
    return type;
  }
}
