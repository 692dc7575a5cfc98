package io.ogive.benchmarks.online;

/** How the estimates of one aggregate of one group fared, at one point of progress. */
final class Tally {
  /** A normal estimate lies within this many standard deviations 95% of the time. */
  private static final double DEVIATIONS = 1.96;

  /** Estimates are doubles, and the truth may be a DECIMAL or summed in another order. */
  private static final double ROUNDING = 1e-12;

  private final double truth;
  private int bounded;
  private int covering;
  private double squaredErrors;
  private double squaredHalfWidths;

  Tally(double truth) {
    this.truth = truth;
  }

  void add(double estimate, double low, double high) {
    double slack = Math.abs(truth) * ROUNDING;
    bounded++;
    covering += low - slack <= truth && truth <= high + slack ? 1 : 0;
    squaredErrors += Math.pow(estimate - truth, 2);
    squaredHalfWidths += Math.pow((high - low) / 2, 2);
  }

  int bounded() {
    return bounded;
  }

  int covering() {
    return covering;
  }

  /** The intervals' width over what the estimates' spread calls for, as root mean squares. */
  double width() {
    return Math.sqrt(squaredHalfWidths / squaredErrors) / DEVIATIONS;
  }
}
