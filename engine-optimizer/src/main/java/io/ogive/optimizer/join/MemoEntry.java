package io.ogive.optimizer.join;

import static java.util.Objects.requireNonNull;

import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What the search knows of one set of leaves: its rows, and the plans worth keeping for it. */
final class MemoEntry {

  private final RelationEstimate estimate;
  private final double width;
  private final boolean forcesIndexes;
  private @Nullable JoinPlan cheapest;
  private @Nullable JoinPlan soonest;

  /** Where index joins are forced, a plan with more of them wins whatever it costs. */
  MemoEntry(RelationEstimate estimate, double width, boolean forcesIndexes) {
    this.forcesIndexes = forcesIndexes;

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
    if (cheapest == null || beats(plan, cheapest, each -> each.flow().cost().total())) {
      cheapest = plan;
    }
  }

  /** The plan that returns all rows soonest. */
  JoinPlan cheapest() {
    return requireNonNull(cheapest);
  }

  /** Keeps the plan if it gives this share of the rows sooner than any so far. */
  void offerForFirstRows(JoinPlan plan, double share) {
    ToDoubleFunction<JoinPlan> cost = each -> each.toFirst(share);
    // An index join that was made for this share wins a tie: its forecast is of the wanted rows.
    boolean winsTie = soonest == null && plan.indexJoins() > 0;
    if (winsTie ? !beats(cheapest(), plan, cost) : beats(plan, soonest(), cost)) {
      soonest = plan;
    }
  }

  private boolean beats(JoinPlan plan, JoinPlan kept, ToDoubleFunction<JoinPlan> cost) {
    int lead = forcesIndexes ? plan.indexJoins() - kept.indexJoins() : 0;
    return lead == 0 ? cost.applyAsDouble(plan) < cost.applyAsDouble(kept) : lead > 0;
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
