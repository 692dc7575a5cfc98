package io.ogive.core.plan;

import io.ogive.core.text.Details;

/**
 * Returns the rows of its first input, and then runs its second until a round gives no rows. There
 * a {@link WithScan} reads the round before. Both inputs have the outputs' types, in their order.
 *
 * @param distinct whether a round loses the rows that have been returned already
 */
public record Recursion(int id, String item, boolean distinct) implements Operation {
  @Override
  public Details details() {
    return new Details().with("item", item).with("distinct", distinct);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
