package io.ogive.core.plan;

import io.ogive.core.text.Details;
import java.util.List;

/**
 * Reads the rows that the {@link With} or {@link Recursion} of this id holds further up.
 *
 * @param positions where those rows have each output
 */
public record WithScan(int id, String item, List<Integer> positions) implements Operation {
  @Override
  public Details details() {
    return new Details().with("item", item);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
