package io.ogive.core.plan;

import io.ogive.core.clause.RowRange;
import io.ogive.core.text.Details;

/** Returns a range of the rows as they come. The outputs are exactly the input's. */
public record Limit(RowRange range) implements Operation {
  @Override
  public Details details() {
    return range.addTo(new Details());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
