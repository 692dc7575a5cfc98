package io.ogive.core.plan;

import io.ogive.core.text.Details;

/**
 * Returns the rows of its first input, in which {@link WithScan}s read those of its second. The
 * second runs once, when it is first read.
 */
public record With(int id, String item) implements Operation {
  @Override
  public Details details() {
    return new Details().with("item", item);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
