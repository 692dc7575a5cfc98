package io.ogive.optimizer.join;

import static java.util.Objects.requireNonNull;

import io.ogive.optimizer.estimate.RelationEstimate;
import org.jspecify.annotations.Nullable;

/** What the search knows of one set of leaves: its rows, and the plans worth keeping for it. */
final class Subset {

  private final RelationEstimate estimate;
  private final double width;
  private @Nullable JoinPlan cheapest;
  private @Nullable JoinPlan soonest;

  Subset(RelationEstimate estimate, double width) {

    this.estimate = estimate;
    this.width = width;
  }

  RelationEstimate estimate() {
    return estimate;
  }

  double width() {
    return width;
  }

  /** Keeps the plan unless one that is kept is at least as good. */
  void offer(JoinPlan plan) {
    if (cheapest == null || plan.flow().cost().total() < cheapest.flow().cost().total()) {
      cheapest = plan;
    }
  }

  /** The plan that returns all rows soonest. */
  JoinPlan cheapest() {
    return requireNonNull(cheapest);
  }

  /** Keeps the plan if it gives this share of the rows sooner than any so far. */
  void offerForFirstRows(JoinPlan plan, double share) {
    if (plan.flow().cost().toFirst(share) < soonest().flow().cost().toFirst(share)) {
      soonest = plan;
    }
  }

  void forgetFirstRows() {
    soonest = null;
  }

  /** The plan that returns the first rows soonest: that for all rows, until another beats it. */
  JoinPlan soonest() {
    return soonest == null ? cheapest() : soonest;
  }

  boolean hasPlanForFirstRows() {
    return soonest != null;
  }
}
