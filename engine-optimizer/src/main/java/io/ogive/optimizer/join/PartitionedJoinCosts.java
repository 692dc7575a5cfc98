package io.ogive.optimizer.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.join.SplitTable;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.cost.SpillCosts;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.List;

/** Costs the partitioned join, and says where it beats the join with one shared table. */
final class PartitionedJoinCosts {
  /** A scan starts another worker for every so many rows. */
  private static final double ROWS_PER_WORKER = 8192;

  private final SpillCosts spilling;
  private final int workers;

  PartitionedJoinCosts(Settings settings) {
    this.spilling = SpillCosts.under(settings);
    this.workers = (int) Math.min(settings.get(Settings.THREADS), SplitTable.MOST_WORKERS);
  }

  /**
   * The search tries both inputs as the build side, so this cost is also what picks the sides: the
   * smaller builds, unless it outgrows memory and its skew makes it dearer than the other.
   */
  Cost cost(JoinPlan probe, JoinPlan build, List<Comparison> keys, double rows) {
    Cost inMemory = CostModel.partitionedJoin(probe.flow(), build.flow(), rows, workers);
    double heaviest =
        spilling.residentShare(build.flow()) < 1 ? heaviestShare(build.estimate(), keys) : 0;
    return spilling.partitionedJoin(inMemory, probe.flow(), build.flow(), heaviest);
  }

  /**
   * A hash join's output is made by the workers that read its probe side. If those are few the rest
   * stand idle, which is worth as much as the work they could have done. No pairs are listed for an
   * output without columns.
   */
  boolean beats(
      Cost hashed,
      JoinPlan probe,
      JoinPlan build,
      List<Comparison> keys,
      double rows,
      double width) {
    double busy = Math.max(1, Math.floor(probe.flow().rows() / ROWS_PER_WORKER));
    if (busy >= workers || width == 0 || rows <= probe.flow().rows() + build.flow().rows()) {
      return false;
    }
    double idle = CostModel.keyWork(0, 0, rows) * (workers / busy - 1);
    return cost(probe, build, keys, rows).total() < hashed.total() + idle;
  }

  /** An upper bound on the share of the build rows that have one key. */
  private static double heaviestShare(RelationEstimate build, List<Comparison> keys) {
    return keys.stream()
        .mapToDouble(key -> key.right() instanceof Column column ? heaviestShare(build, column) : 0)
        .min()
        .orElse(0);
  }

  private static double heaviestShare(RelationEstimate build, Column column) {
    return build.distribution(column).stream()
        .flatMap(distribution -> distribution.frequent().stream())
        .findFirst()
        .map(count -> count.rows() / build.rows())
        .orElse(0.0);
  }
}
