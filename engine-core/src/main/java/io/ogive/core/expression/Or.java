package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/** Three-valued OR of two or more operands. */
public record Or(List<Expression> operands) implements Expression {
  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public Or withOperands(List<Expression> replacements) {
    return new Or(replacements);
  }

  @Override
  public String toString() {
    return "(" + Expressions.join(operands, " OR ") + ")";
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
