package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/** Three-valued AND of two or more operands. */
public record And(List<Expression> operands) implements Expression {
  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public And withOperands(List<Expression> replacements) {
    return new And(replacements);
  }

  @Override
  public String toString() {
    return "(" + Expressions.join(operands, " AND ") + ")";
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
