package io.ogive.exec.online.sample;

import io.ogive.core.clause.AggregateCall;
import java.util.Locale;

/** The aggregates that can be estimated, as functions of their totals. */
public enum EstimableAggregate {
  COUNT(1),
  SUM(2),
  AVG(2),
  VAR_POP(3),
  VAR_SAMP(3),
  STDDEV_POP(3),
  STDDEV_SAMP(3);

  private final int totals;

  EstimableAggregate(int totals) {
    this.totals = totals;
  }

  public static EstimableAggregate of(AggregateCall call) {
    return switch (call.function().name()) {
      case "variance" -> VAR_SAMP;
      case "stddev" -> STDDEV_SAMP;
      default -> valueOf(call.function().name().toUpperCase(Locale.ROOT));
    };
  }

  /** How many it needs of the count, the sum and the sum of squares, in that order. */
  public int totals() {
    return totals;
  }

  /** Whether it grows with the number of rows. */
  public boolean isTotal() {
    return this == COUNT || this == SUM;
  }

  /** Whether it is the same for values that are all shifted alike. */
  public boolean isSpread() {
    return totals == 3;
  }

  /** Whether it is the square root of what {@link #value} gives. */
  public boolean isRoot() {
    return this == STDDEV_POP || this == STDDEV_SAMP;
  }

  /** Not finite where the aggregate is NULL. */
  public double value(double[] totals) {
    double count = totals[0];
    return switch (this) {
      case COUNT -> count;
      case SUM -> count > 0 ? totals[1] : Double.NaN;
      case AVG -> totals[1] / count;
      default ->
          divisor(count) > 0
              ? Math.max(0, totals[2] - totals[1] * totals[1] / count) / divisor(count)
              : Double.NaN;
    };
  }

  /** The derivative of {@link #value} by each total. */
  public double[] gradient(double[] totals) {
    double count = totals[0];
    return switch (this) {
      case COUNT -> new double[] {1};
      case SUM -> new double[] {0, 1};
      case AVG -> new double[] {-value(totals) / count, 1 / count};
      default -> {
        double mean = totals[1] / count;
        double divisor = divisor(count);
        yield new double[] {
          (mean * mean - value(totals)) / divisor, -2 * mean / divisor, 1 / divisor
        };
      }
    };
  }

  private double divisor(double count) {
    return this == VAR_SAMP || this == STDDEV_SAMP ? count - 1 : count;
  }
}
