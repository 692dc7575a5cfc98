package io.ogive.optimizer.tree;

import io.ogive.optimizer.typing.AggregateOrder;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/** An aggregate of which Calcite knows only the name. */
public final class AggregateOperator extends SqlAggFunction {
  private final String function;
  private final AggregateOrder order;

  public AggregateOperator(String function, AggregateOrder order) {
    // Calcite takes calls of one name on the same operands for equal, so the order is in the name.
    super(
        order.equals(AggregateOrder.NONE) ? function : function + " " + order,
        null,
        SqlKind.OTHER_FUNCTION,
        OpaqueOperator.ANY,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.FORBIDDEN);
    this.function = function;
    this.order = order;
  }

  public String function() {
    return function;
  }

  public AggregateOrder order() {
    return order;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return OpaqueOperator.acceptOperands(validator, scope, call);
  }
}
