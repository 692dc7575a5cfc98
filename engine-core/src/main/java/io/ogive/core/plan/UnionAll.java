package io.ogive.core.plan;

import io.ogive.core.text.Details;

/** Returns the rows of each input in turn. Every input has the outputs' types, in their order. */
public record UnionAll() implements Operation {
  @Override
  public Details details() {
    return new Details();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
