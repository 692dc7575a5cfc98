package io.ogive.exec.online;

import io.ogive.core.online.Concentration;
import io.ogive.core.online.ValueProfile;
import io.ogive.exec.online.sample.EstimableAggregate;
import io.ogive.exec.online.sample.EstimatedTotals;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** Puts bounds on an aggregate, given the estimate of its totals. */
final class ConfidenceIntervals {
  /** The usual size from which a mean is near enough to normal, once its skew is allowed for. */
  private static final int UNITS_FOR_BOUNDS = 30;

  /** A stop picks the moment at which the variance looks small, so it takes more evidence. */
  private static final int UNITS_FOR_STOP = 2 * UNITS_FOR_BOUNDS;

  /** A stop goes by the 90% upper limit of the standard error, which is so many of its own. */
  private static final double DOUBTED_ERRORS = 1.28;

  /** A variance that is this small a part of its terms is rounding error. */
  private static final double NOISE = 1e-12;

  /**
   * How far one squared deviation strays, in units of their mean. For normal values that is the
   * root of 2, but a few squares are far from normal: their 99% point takes twice as much.
   */
  private static final double SQUARE_DEVIATION = 2.8;

  /** Degrees of freedom are rounded down to so many bits, to compute few quantiles. */
  private static final int DEGREE_BITS = 4;

  /**
   * One aggregate at the time of one report.
   *
   * @param tableSize whether it counts all rows of the table, which the sampler knows beforehand
   */
  record Subject(
      EstimableAggregate statistic,
      boolean tableSize,
      ValueProfile profile,
      TailCorrection below,
      TailCorrection above) {}

  private final double confidence;
  private final Concentration concentration;
  private final boolean clustered;
  private final Map<Integer, Double> quantiles = new HashMap<>();

  ConfidenceIntervals(double confidence, Concentration concentration, boolean clustered) {
    this.clustered = clustered;
    this.concentration = concentration;
    this.confidence = confidence;
  }

  /**
   * The interval of an aggregate, whose totals are null if the sample has no row of the group.
   *
   * @param kept the share of the sampling error to count: 1, unless part of it is known to cancel
   */
  ConfidenceInterval of(Subject subject, @Nullable EstimatedTotals totals, double kept) {
    EstimableAggregate statistic = subject.statistic();
    if (totals == null) {
      return ConfidenceInterval.unbounded(statistic == EstimableAggregate.COUNT ? 0 : Double.NaN);
    }
    ConfidenceInterval plain = beforeRoot(subject, totals, kept);
    double low =
        statistic == EstimableAggregate.COUNT || statistic.isSpread()
            ? Math.max(0, plain.low())
            : plain.low();
    return statistic.isRoot()
        ? new ConfidenceInterval(
            Math.sqrt(plain.estimate()), Math.sqrt(low), Math.sqrt(plain.high()), plain.doubt())
        : new ConfidenceInterval(plain.estimate(), low, plain.high(), plain.doubt());
  }

  /** The standard error of a weighted sum of totals, enlarged as far as its skew moves a bound. */
  double leaningError(EstimatedTotals totals, double[] weights) {
    double quantile = quantile(totals.degreesOfFreedom());
    double lean =
        totals.skewness().applyAsDouble(weights) * leanPerSkew(quantile, totals.sampledShare());
    return Math.sqrt(Math.max(0, totals.variance(weights))) * (1 + Math.abs(lean) / quantile);
  }

  private ConfidenceInterval beforeRoot(Subject subject, EstimatedTotals totals, double kept) {
    EstimableAggregate statistic = subject.statistic();
    double value = statistic.value(totals.values());
    if (totals.units() < UNITS_FOR_BOUNDS || !Double.isFinite(value)) {
      return ConfidenceInterval.unbounded(value);
    }
    if (subject.tableSize()) {
      // Bounds that meet are kept for the exact report.
      return new ConfidenceInterval(value, Math.rint(value) - 1, Math.rint(value) + 1, 1);
    }
    double[] gradient = statistic.gradient(totals.values());
    double variance = totals.variance(gradient);
    double below;
    double above;
    if (variance > NOISE * magnitude(totals, gradient)) {
      double error = kept * Math.sqrt(variance);
      double quantile = quantile(totals.degreesOfFreedom());
      double lean =
          totals.skewness().applyAsDouble(gradient) * leanPerSkew(quantile, totals.sampledShare());
      below = error * (quantile + Math.max(0, -lean));
      above = error * (quantile + Math.max(0, lean));
      if (statistic.isTotal()) {
        // Rows that do not count may be rare, and then the variance rests on few of them or none.
        double lacking = value * unmetShare(draws(totals.values()[0], totals), totals);
        below = Math.hypot(below, Math.max(0, lacking));
        above = Math.hypot(above, Math.max(0, -lacking));
      }
    } else {
      // All units agree so far, but some that do not could have been missed.
      below = Math.abs(value) * unmetShare(totals.units(), totals);
      above = below;
    }
    double count = totals.values()[0];
    if (statistic.isTotal()) {
      double missed = missedMatches(totals);
      double unread = (1 - totals.sampledShare()) / totals.sampledShare();
      double width = quantile(totals.degreesOfFreedom()) * value * Math.sqrt(missed * unread);
      below = Math.hypot(below, width) + Math.max(0, -value * Math.sqrt(missed));
      above = Math.hypot(above, width) + Math.max(0, value * Math.sqrt(missed));
    } else {
      double least = pullOfHeavyRows(subject, value, totals);
      below = Math.max(below, least);
      above = Math.max(above, least);
    }
    double share = count / Math.max(1, subject.profile().rows());
    double unmet =
        count * unmetShare(draws(Math.min(count, subject.profile().rows()), totals), totals);
    if (statistic.isSpread()) {
      above +=
          (subject.below().sumOfSquares(share, unmet) + subject.above().sumOfSquares(share, unmet))
              / count;
      above +=
          totals.unmetLumps()
              * Math.hypot(subject.below().squaresPerLump(), subject.above().squaresPerLump())
              / count;
    } else if (statistic != EstimableAggregate.COUNT) {
      below +=
          gradient[1]
              * (subject.below().sum(share, unmet)
                  + totals.unmetLumps() * subject.below().sumPerLump());
      above +=
          gradient[1]
              * (subject.above().sum(share, unmet)
                  + totals.unmetLumps() * subject.above().sumPerLump());
    }
    if (!(value - below < value + above) || !Double.isFinite(below + above + variance)) {
      return ConfidenceInterval.unbounded(value);
    }
    double doubt =
        totals.units() < UNITS_FOR_STOP
            ? Double.POSITIVE_INFINITY
            : 1 + DOUBTED_ERRORS / Math.sqrt(2 * Math.max(1, totals.degreesOfFreedom()));
    return new ConfidenceInterval(value, value - below, value + above, doubt);
  }

  /** How many independent looks the sample has had at so many rows. Like rows together give one. */
  private double draws(double rows, EstimatedTotals totals) {
    return clustered ? totals.units() : Math.max(totals.units(), rows * totals.sampledShare());
  }

  /** The greatest share of a kind that so many draws can have missed: the rule of three. */
  private double unmetShare(double draws, EstimatedTotals totals) {
    return -Math.log((1 - confidence) / 2) * (1 - totals.sampledShare()) / draws;
  }

  /**
   * How much of the blocks' known concentration the sample's count does not show. It is the square
   * of the share of the total that the sample may have missed in one lump.
   */
  private double missedMatches(EstimatedTotals totals) {
    double count = totals.values()[0];
    double share = totals.sampledShare();
    double seen = totals.covariance()[0][0] / (count * count) * share / (1 - share);
    return seen < concentration.ofBlocks() ? concentration.ofBlocks() - seen : 0;
  }

  /**
   * The least half width for a mean or a variance in which a few rows count many times. The sample
   * cannot tell it: a heavy row is either missing, or has pulled the estimate so close to itself
   * that it seems to agree with it.
   */
  private double pullOfHeavyRows(Subject subject, double value, EstimatedTotals totals) {
    double spread = subject.profile().spread();

    double deviation =
        subject.statistic().isSpread()
            ? SQUARE_DEVIATION * Math.max(value, spread * spread)
            : spread;
    double unread = 1 - totals.sampledShare();
    double weight = Math.sqrt(concentration.ofRows() * unread / totals.sampledShare());
    double alone = unread > (1 - confidence) / 2 ? concentration.heaviest() : 0;
    return quantile(totals.degreesOfFreedom()) * deviation * (weight + alone);
  }

  private static double magnitude(EstimatedTotals totals, double[] gradient) {
    double magnitude = 0;
    for (int i = 0; i < gradient.length; i++) {
      magnitude += gradient[i] * gradient[i] * Math.abs(totals.covariance()[i][i]);
    }
    return magnitude;
  }

  /**
   * How far skew moves a quantile of the studentized mean of a sample without replacement: the
   * first term of its Edgeworth expansion. Only the bound that it moves outward is moved.
   */
  private static double leanPerSkew(double quantile, double sampledShare) {
    double root = Math.sqrt(1 - sampledShare);
    return root == 0 ? 0 : root / 2 + (2 - sampledShare) / root * (quantile * quantile - 1) / 6;
  }

  private double quantile(double degreesOfFreedom) {
    int degrees = (int) Math.max(1, degreesOfFreedom);
    int step = Math.max(1, Integer.highestOneBit(degrees) >> (DEGREE_BITS - 1));
    return quantiles.computeIfAbsent(
        degrees / step * step,
        rounded ->
            new TDistribution(null, rounded).inverseCumulativeProbability((1 + confidence) / 2));
  }
}
