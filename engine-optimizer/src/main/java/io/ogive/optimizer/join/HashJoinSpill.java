package io.ogive.optimizer.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.setting.JoinMethod;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.SpillCosts;
import io.ogive.optimizer.estimate.HistogramFilters;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides what a hash join that outgrows memory is to keep there: any keys, or the hottest. */
final class HashJoinSpill {
  /**
   * One operator is granted about half the memory, and spill buffers take up to a quarter of it.
   */
  private static final double HOT_SHARE = 0.35;

  /** Chance alone makes a few keys of a uniform column look hot, with fewer rows than this. */
  private static final double LEAST_COVERAGE = 0.01;

  private final SpillCosts spilling;
  private final boolean filters;
  private final boolean forced;

  /** A join's cost with its spilling, and the filter that the cost assumes, if any. */
  record Choice(Cost cost, @Nullable HistogramFilter filter) {}

  HashJoinSpill(Settings settings) {
    this.spilling = SpillCosts.under(settings);
    this.filters = settings.get(Settings.HISTOGRAM_FILTERS);
    this.forced = settings.get(Settings.JOIN_METHOD) == JoinMethod.HASH;
  }

  /** Each key has the probe side's expression on its left. */
  Choice choose(Cost inMemory, JoinPlan probe, JoinPlan build, List<Comparison> keys) {
    Choice plain = new Choice(spilling.hashJoin(inMemory, probe.flow(), build.flow()), null);
    double residentShare = spilling.residentShare(build.flow());
    // A filter saves only probe rows, so it is not worth deriving where those are the fewer.
    if (!filters || residentShare == 1 || (!forced && probe.flow().rows() < build.flow().rows())) {
      return plain;
    }
    List<Column> built = columns(keys, Comparison::right);
    double buildKeys =
        built.size() == keys.size() ? build.estimate().distinct(built) : build.estimate().rows();
    HistogramFilter filter =
        HistogramFilters.hottest(
                probe.estimate(),
                columns(keys, Comparison::left),
                buildKeys,
                HOT_SHARE * residentShare * buildKeys)
            .orElse(null);
    if (filter == null || filter.coveredShare() < LEAST_COVERAGE) {
      return plain;
    }
    Cost cost = spilling.filteredHashJoin(inMemory, probe.flow(), build.flow(), filter, buildKeys);
    return forced || cost.total() < plain.cost().total() ? new Choice(cost, filter) : plain;
  }

  private static List<Column> columns(
      List<Comparison> keys, Function<Comparison, Expression> side) {
    return keys.stream()
        .map(side)
        .filter(Column.class::isInstance)
        .map(Column.class::cast)
        .toList();
  }
}
