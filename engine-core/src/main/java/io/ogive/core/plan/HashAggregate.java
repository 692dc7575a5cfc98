package io.ogive.core.plan;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.text.Details;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Groups rows. With no keys there is one group, even of no rows. The outputs are exactly the keys,
 * which keep their identity, and then the aggregates.
 *
 * @param filter on one of the keys: the groups to keep in memory when not all fit
 */
public record HashAggregate(
    List<Column> keys, List<AggregateCall> aggregates, @Nullable HistogramFilter filter)
    implements Operation {
  public HashAggregate(List<Column> keys, List<AggregateCall> aggregates) {
    this(keys, aggregates, null);
  }

  @Override
  public String name() {
    return filter == null ? "HashAggregate" : "FilteredHashAggregate";
  }

  @Override
  public Details details() {
    Details details = new Details().with("keys", keys).with("aggregates", aggregates);
    return filter == null ? details : filter.describe(details);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
