package io.ogive.optimizer.join;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.optimizer.cost.Flow;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One way to join a set of leaves.
 *
 * @param driver the leaf whose rows stream through the plan
 * @param filterable the columns on which the keys of a hash join further up would reach a scan
 * @param step the last join, or null for a single leaf
 */
public record JoinPlan(
    LeafSet leaves,
    RelationEstimate estimate,
    Flow flow,
    int driver,
    Set<Column> filterable,
    JoinPlan.@Nullable Step step) {
  /** The algorithms among which the search chooses. */
  public enum Algorithm {
    HASH,
    PARTITIONED,
    MERGE,
    NESTED_LOOP
  }

  /**
   * One join, whose left input streams.
   *
   * @param estimate of its rows before the link's filters
   * @param filter the keys that a hash join is to keep in memory, if some deserve it
   */
  public record Step(
      Algorithm algorithm,
      Link link,
      JoinPlan left,
      JoinPlan right,
      RelationEstimate estimate,
      @Nullable HistogramFilter filter) {}

  /** The plan of the leaf that streams. */
  public JoinPlan driverPlan() {
    return step == null ? this : step.left().driverPlan();
  }

  /** This plan, with a filter on its last join. */
  JoinPlan filteredBy(HistogramFilter filter) {
    Step last = Objects.requireNonNull(step);
    Step filtered =
        new Step(last.algorithm, last.link, last.left, last.right, last.estimate, filter);
    return new JoinPlan(leaves, estimate, flow, driver, filterable, filtered);
  }

  public static JoinPlan ofLeaf(
      int leaf, RelationEstimate estimate, Flow flow, Set<Column> filterable) {
    return new JoinPlan(LeafSet.of(leaf), estimate, flow, leaf, filterable, null);
  }
}
