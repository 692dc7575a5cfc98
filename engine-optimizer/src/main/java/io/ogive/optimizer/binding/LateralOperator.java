package io.ogive.optimizer.binding;

import io.ogive.optimizer.syntax.TermOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;

/**
 * The condition of a join whose right side is LATERAL. Its first operand is the condition proper,
 * and the others are the right side's arguments, as a subquery has them.
 */
final class LateralOperator extends SqlOperator {
  LateralOperator() {
    super("$lateral", SqlKind.OTHER, MDX_PRECEDENCE, true, TermOperator.ANY, null, null);
  }

  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }
}
