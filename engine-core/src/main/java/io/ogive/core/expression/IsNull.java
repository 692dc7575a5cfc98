package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/** {@code operand IS NULL}. */
public record IsNull(Expression operand) implements Expression {
  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public List<Expression> operands() {
    return List.of(operand);
  }

  @Override
  public IsNull withOperands(List<Expression> operands) {
    return new IsNull(operands.get(0));
  }

  @Override
  public String toString() {
    return operand + " IS NULL";
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
