package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/**
 * Computes a value once for a body that reads it several times, as {@code nullif(random(), 0)}
 * does.
 *
 * @param variable stands for the value in the body, and is no column of any relation
 */
public record Let(Column variable, Expression value, Expression body) implements Expression {
  @Override
  public Type type() {
    return body.type();
  }

  @Override
  public List<Expression> operands() {
    return List.of(value, body);
  }

  @Override
  public Let withOperands(List<Expression> operands) {
    return new Let(variable, operands.get(0), operands.get(1));
  }

  @Override
  public String toString() {
    return "(LET " + variable + " = " + value + " IN " + body + ")";
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
