package io.ogive.core.plan;

import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.text.Details;
import java.util.List;

/** Returns a range of the rows in order, without sorting those that lie past it. */
public record TopN(List<SortKey> keys, RowRange range) implements Operation {
  @Override
  public Details details() {
    return range.addTo(new Details().with("keys", keys));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
