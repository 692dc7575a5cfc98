package io.ogive.optimizer.join;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.plan.TableScan;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.join.index.IndexJoins;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One way to join a set of leaves.
 *
 * @param driver the leaf whose rows stream through the plan
 * @param filterable the columns on which the keys of a hash join further up would reach a scan
 * @param scan what the plan returns, if it is nothing but rows of one table
 * @param step the last join, or null for a single leaf
 */
public record JoinPlan(
    LeafSet leaves,
    RelationEstimate estimate,
    RowFlow flow,
    int driver,
    Set<Column> filterable,
    @Nullable TableScan scan,
    JoinPlan.@Nullable Step step) {
  /** The algorithms among which the search chooses. */
  public enum Algorithm {
    HASH,
    PARTITIONED,
    MERGE,
    NESTED_LOOP,
    RANGE,

    INDEX
  }

  /**
   * One join, whose left input streams.
   *
   * @param estimate of its rows before the link's filters
   * @param filter the keys that a hash join is to keep in memory, if some deserve it
   * @param lookup how an index join finds its right rows
   */
  public record Step(
      Algorithm algorithm,
      JoinEdge link,
      JoinPlan left,
      JoinPlan right,
      RelationEstimate estimate,
      @Nullable HistogramFilter filter,
      IndexJoins.@Nullable Candidate lookup) {}

  /** The rows as they would be if every guess in their estimate were too low. */
  RowFlow flowAtMost() {
    return new RowFlow(flow.rows() * estimate.doubt(), flow.width(), flow.cost());
  }

  /** The plan of the leaf that streams. */
  public JoinPlan driverPlan() {
    return step == null ? this : step.left().driverPlan();
  }

  /** This plan, with a filter on its last join. */
  JoinPlan filteredBy(HistogramFilter filter) {
    Step last = Objects.requireNonNull(step);
    Step filtered =
        new Step(last.algorithm, last.link, last.left, last.right, last.estimate, filter, null);
    return new JoinPlan(leaves, estimate, flow, driver, filterable, null, filtered);
  }

  int indexJoins() {
    return step == null
        ? 0
        : step.left().indexJoins() + step.right().indexJoins() + (step.lookup() == null ? 0 : 1);
  }

  /** The cost of the first rows, given as a share of all. */
  double toFirst(double share) {
    return flow.cost().toFirst(share) - headStart();
  }

  /**
   * What the first rows save against an even pace, because a join filter serves cheap rows first.
   */
  private double headStart() {
    if (step == null
        || step.algorithm() == Algorithm.MERGE
        || step.algorithm() == Algorithm.PARTITIONED) {
      return 0;
    }
    IndexJoins.Candidate lookup = step.lookup();
    return step.left().headStart() + (lookup == null ? 0 : lookup.headStart());
  }

  /**
   * This plan of a leaf, whose rows a join may also find through the indexes of the scan's table.
   */
  public JoinPlan reading(TableScan table) {
    return new JoinPlan(leaves, estimate, flow, driver, filterable, table, null);
  }

  public static JoinPlan ofLeaf(
      int leaf, RelationEstimate estimate, RowFlow flow, Set<Column> filterable) {
    return new JoinPlan(LeafSet.of(leaf), estimate, flow, leaf, filterable, null, null);
  }
}
