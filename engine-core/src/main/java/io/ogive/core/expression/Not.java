package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/** Three-valued NOT. */
public record Not(Expression operand) implements Expression {
  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public List<Expression> operands() {
    return List.of(operand);
  }

  @Override
  public Not withOperands(List<Expression> operands) {
    return new Not(operands.get(0));
  }

  @Override
  public String toString() {
    return operand instanceof IsNull test ? test.operand() + " IS NOT NULL" : "NOT " + operand;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
