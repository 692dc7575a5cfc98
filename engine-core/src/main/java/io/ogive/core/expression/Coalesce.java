package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/**
 * The first operand that is not NULL; a row does not evaluate the later ones. All have one type.
 */
public record Coalesce(List<Expression> operands) implements Expression {
  @Override
  public Type type() {
    return operands.get(0).type();
  }

  @Override
  public Coalesce withOperands(List<Expression> replacements) {
    return new Coalesce(replacements);
  }

  @Override
  public String toString() {
    return "coalesce(" + Expressions.join(operands, ", ") + ")";
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
