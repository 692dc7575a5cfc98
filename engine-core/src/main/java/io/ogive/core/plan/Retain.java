package io.ogive.core.plan;

import io.ogive.core.text.Details;

/**
 * Returns the rows of its input, which are the same in every round of the innermost {@link
 * Recursion} whose step it is in. The join whose build side it is keeps its table for the later
 * rounds, if that fits in memory.
 */
public record Retain() implements Operation {
  @Override
  public Details details() {
    return new Details();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
