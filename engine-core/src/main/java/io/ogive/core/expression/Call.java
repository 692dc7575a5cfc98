package io.ogive.core.expression;

import io.ogive.core.error.Cancellation;
import io.ogive.core.type.Type;
import java.util.List;

/** A scalar function or an operator such as {@code +}, with arguments of its parameter types. */
public record Call(Signature function, List<Expression> operands) implements Expression {
  /** Any walk comes by here, and one over shared operands can take exponential time. */
  @Override
  public List<Expression> operands() {
    Cancellation.checkpoint();
    return operands;
  }

  @Override
  public Type type() {
    return function.result();
  }

  @Override
  public Call withOperands(List<Expression> replacements) {
    return new Call(function, replacements);
  }

  @Override
  public String toString() {
    String name = function.name();
    if (name.equals("[]")) {
      return operands.get(0) + "[" + operands.get(1) + "]";
    }
    boolean infix = operands.size() == 2 && !Character.isLetter(name.charAt(0));
    return infix
        ? "(" + Expressions.join(operands, " " + name + " ") + ")"
        : name + "(" + Expressions.join(operands, ", ") + ")";
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
