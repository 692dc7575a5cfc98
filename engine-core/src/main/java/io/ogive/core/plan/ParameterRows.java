package io.ogive.core.plan;

import io.ogive.core.text.Details;
import io.ogive.core.vector.Batch;
import java.util.List;

/** Returns the rows of parameter values that a batch brought, with one output per parameter. */
public record ParameterRows(List<Batch> batches) implements Operation {
  @Override
  public Details details() {
    return new Details().with("rows", batches.stream().mapToInt(Batch::size).sum());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
