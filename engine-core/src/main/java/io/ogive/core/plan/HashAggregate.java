package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import java.util.List;

/**
 * Groups rows. With no keys there is one group, even of no rows. The outputs are exactly the keys,
 * which keep their identity, and then the aggregates.
 */
public record HashAggregate(List<Column> keys, List<AggregateCall> aggregates)
    implements Operation {
  @Override
  public Details details() {
    return new Details().with("keys", keys).with("aggregates", aggregates);
  }
}
