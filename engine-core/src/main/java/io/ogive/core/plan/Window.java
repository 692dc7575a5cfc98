package io.ogive.core.plan;

import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.text.Details;
import java.util.List;

/** Adds to each row values computed from the rows of its partition, taken in order. */
public record Window(List<Column> partition, List<SortKey> order, List<WindowCall> calls)
    implements Operation {
  @Override
  public Details details() {
    return new Details().with("partition", partition).with("order", order).with("functions", calls);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
