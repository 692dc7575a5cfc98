package io.ogive.core.plan;

import io.ogive.core.clause.SortKey;
import io.ogive.core.text.Details;
import java.util.List;

/** Returns all rows in order. */
public record Sort(List<SortKey> keys) implements Operation {
  @Override
  public Details details() {
    return new Details().with("keys", keys);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
