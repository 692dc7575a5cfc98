package io.ogive.session.explain;

import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.OperatorMetrics;
import io.ogive.exec.pipeline.QueryProfile;
import java.util.Optional;

/**
 * An estimate that a run proved far off. A run gives only bounds on the rows that were estimated,
 * since runtime filters remove some and a consumer may stop early.
 *
 * @param direction "low" or "high", said of the estimate
 * @param factor the least by which it was off
 */
record Misestimate(String direction, double factor) {
  /** Smaller errors seldom change a plan. */
  private static final double LEAST_FACTOR = 10;

  /** Nor does any error in so few rows. */
  private static final double LEAST_ROWS = 100;

  static Optional<Misestimate> of(PlanNode node, QueryProfile profile) {
    OperatorMetrics metrics = profile.metrics(node);
    double runs = Math.max(1, (double) metrics.runs());
    double estimate = node.estimate().rows();
    double fewest = (metrics.rows() + metrics.rowsKeyFiltered()) / runs;
    if (isFarAbove(fewest, estimate)) {
      return Optional.of(new Misestimate("low", fewest / Math.max(1, estimate)));
    }
    double most = fewest + (metrics.rowsKeySkipped() + metrics.rowsInSkippedGroups()) / runs;
    return metrics.finished() && !hasThinnedInput(node, profile) && isFarAbove(estimate, most)
        ? Optional.of(new Misestimate("high", estimate / Math.max(1, most)))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return PlanNumbers.count(factor) + " times too " + direction;
  }

  private static boolean isFarAbove(double more, double fewer) {
    return more >= LEAST_FACTOR * fewer && more - fewer >= LEAST_ROWS;
  }

  /** Whether a runtime filter passed through the operator, and took rows somewhere beneath it. */
  private static boolean hasThinnedInput(PlanNode node, QueryProfile profile) {
    return profile.metrics(node).hasRuntimeFilter()
        && node.inputs().stream()
            .anyMatch(
                input ->
                    profile.metrics(input).rowsKeyFiltered()
                                + profile.metrics(input).rowsKeySkipped()
                            > 0
                        || hasThinnedInput(input, profile));
  }
}
