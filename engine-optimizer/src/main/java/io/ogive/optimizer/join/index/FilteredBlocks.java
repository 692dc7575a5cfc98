package io.ogive.optimizer.join.index;

import io.ogive.core.join.JoinFilter;
import io.ogive.core.join.JoinKey;
import io.ogive.core.type.Values;
import io.ogive.optimizer.cost.IndexJoinCosts;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.List;
import java.util.Optional;

/**
 * Orders the blocks of a nested-loop join that outgrows memory, so that the hottest keys are first.
 */
public final class FilteredBlocks {
  /** A block of whole slices then leaves at most a few percent of the memory unused. */
  private static final int SLICES_PER_BLOCK = 32;

  private FilteredBlocks() {}

  /**
   * The filter for an equality, if the right side's keys are known.
   *
   * @param residentShare of the right side that fits in memory
   */
  public static Optional<JoinFilter> of(
      JoinKey key,
      RelationEstimate left,
      RelationEstimate right,
      RowFlow rightFlow,
      double residentShare) {
    List<Object> keys = right.sampledValues(key.right()).stream().sorted(Values::compare).toList();
    KeySlices slices = KeySlices.between(keys, SLICES_PER_BLOCK / residentShare);
    if (slices.size() < 2) {
      return Optional.empty();
    }
    double pages = rightFlow.rows() * rightFlow.width() / IndexJoinCosts.PAGE_BYTES;
    InnerPages inner = new InnerPages(rightFlow.rows(), List.of(pages), List.of());
    // A row that no block takes meets every row of the last, so each further block pays.
    PhasePlanner.Workload workload =
        new PhasePlanner.Workload(left.rows(), 0, 1, (rows, batch) -> rows * pages);
    PhasePlanner planner =
        PhasePlanner.of(new PhasePlanner.Dimension(key.left(), slices, inner), left, workload);
    return Optional.of(planner.filter(planner.schedule(residentShare * pages)));
  }
}
