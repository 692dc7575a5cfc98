package io.ogive.optimizer.join;

import static java.util.Objects.requireNonNull;

import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the search knows of one set of leaves: its rows, and the plans worth keeping for it. */
final class Subset {

  private final RelationEstimate estimate;
  private final double width;
  private @Nullable JoinPlan cheapest;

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

  /** The plans to build larger ones from. */
  List<JoinPlan> plans() {
    return List.of(cheapest());
  }
}
