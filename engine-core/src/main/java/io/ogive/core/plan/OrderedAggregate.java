package io.ogive.core.plan;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.text.Details;
import java.util.List;

/**
 * Computes aggregates that need each group's rows in order. Every row passes through, and gains a
 * column for each aggregate: its value in the last row of the group, and NULL in the others. A
 * grouping above picks the values up, beside its other aggregates.
 */
public record OrderedAggregate(
    List<Column> keys, List<SortKey> order, List<AggregateCall> aggregates) implements Operation {
  @Override
  public String name() {
    return "OrderedAggregate";
  }

  @Override
  public Details details() {
    return new Details().with("keys", keys).with("order", order).with("aggregates", aggregates);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
