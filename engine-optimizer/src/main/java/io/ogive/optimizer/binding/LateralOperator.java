package io.ogive.optimizer.binding;

import io.ogive.optimizer.tree.OpaqueOperator;
import org.apache.calcite.sql.SqlKind;

/**
 * The condition of a join whose right side is LATERAL. Its first operand is the condition proper,
 * and the others are the right side's arguments, as a subquery has them.
 */
final class LateralOperator extends OpaqueOperator {
  LateralOperator() {
    super("$lateral", SqlKind.OTHER, ANY);
  }
}
