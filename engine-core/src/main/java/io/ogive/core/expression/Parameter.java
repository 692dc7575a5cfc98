package io.ogive.core.expression;

import io.ogive.core.type.Type;

/** A {@code ?} of a prepared statement, counted from 0. It is a literal by the time it runs. */
public record Parameter(int index, Type type) implements Expression {
  @Override
  public String toString() {
    return "?" + (index + 1);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
