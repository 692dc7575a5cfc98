package io.ogive.exec.online;

import io.ogive.core.online.OnlineClause;
import java.util.OptionalDouble;

/** Decides how far a query goes between two reports, and whether it goes on at all. */
final class ReportSchedule {
  /** The most progress between two reports. */
  static final double LONGEST_STEP = 0.02;

  /** While the sample is small it grows by at most this factor, which halves the bounds. */
  private static final double FASTEST_GROWTH = 4;

  /** Near the wanted accuracy it grows by at least this, so as to stop after few more looks. */
  private static final double SLOWEST_GROWTH = 1.05;

  /** The worst of several noisy variances overstates the way left, so a step goes part of it. */
  private static final double FORECAST_SHARE = 0.7;

  private final OnlineClause clause;
  private final long startNanos = System.nanoTime();
  private double lastProgress;
  private double lastSeconds;

  /** The time starts now. */
  ReportSchedule(OnlineClause clause) {
    this.clause = clause;
  }

  /**
   * The progress at which to report next, or none to stop.
   *
   * @param error the greatest relative error in the last report
   */
  OptionalDouble next(double progress, double error) {
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    double excess =
        clause.withinPercent() > 0
            ? 100 * error / clause.withinPercent()
            : Double.POSITIVE_INFINITY;
    if (excess <= 1 || seconds >= clause.timeoutSeconds()) {
      return OptionalDouble.empty();
    }
    double target = Math.min(progress + LONGEST_STEP, progress * FASTEST_GROWTH);
    if (Double.isFinite(excess)) {
      // The variance falls as (1 - progress) / progress.
      double needed = 1 / (1 + (1 - progress) / (progress * excess * excess));
      needed = progress + FORECAST_SHARE * (needed - progress);
      target = Math.min(target, Math.max(needed, progress * SLOWEST_GROWTH));
    }
    if (Double.isFinite(clause.timeoutSeconds()) && seconds > lastSeconds) {
      double rate = (progress - lastProgress) / (seconds - lastSeconds);
      double reachable = progress + rate * (clause.timeoutSeconds() - seconds);
      target = Math.min(target, reachable);
    }
    lastProgress = progress;
    lastSeconds = seconds;
    return OptionalDouble.of(target);
  }
}
