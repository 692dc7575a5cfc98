package io.ogive.optimizer.physical;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.cost.AggregateSpillCosts;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.estimate.HistogramFilters;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.Relation;
import java.util.List;

/** Chooses between the plain and the filtered hash aggregation, by cost. */
final class AggregateOperators {
  /** A table's capacity is a power of two, so only half of the groups that fit are sure to. */
  private static final double CERTAIN_SHARE = 0.5;

  private AggregateOperators() {}

  static Subplan cheapest(
      Relation.Aggregate aggregate, Subplan input, RelationEstimate groups, Settings settings) {
    List<Column> keys = aggregate.keys();
    List<AggregateCall> calls = aggregate.aggregates();
    Cost inMemory = CostModel.aggregate(input.flow(), groups.rows(), calls.size());
    AggregateSpillCosts spilling =
        AggregateSpillCosts.under(
            settings, input.flow(), groups.rows(), input.width(keys), calls.size());
    Cost plain = spilling.plain(inMemory);
    HistogramFilter filter = null;
    if (spilling.spills() && settings.get(Settings.HISTOGRAM_FILTERS)) {
      filter =
          HistogramFilters.hottest(
                  input.estimate(), keys, groups.rows(), CERTAIN_SHARE * spilling.residentGroups())
              .filter(hottest -> spilling.filtered(inMemory, hottest).total() < plain.total())
              .orElse(null);
    }
    return Subplan.of(
        new HashAggregate(keys, calls, filter),
        List.of(input),
        aggregate.outputs(),
        groups,
        filter == null ? plain : spilling.filtered(inMemory, filter));
  }
}
