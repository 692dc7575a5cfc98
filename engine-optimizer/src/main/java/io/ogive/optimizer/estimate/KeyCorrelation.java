package io.ogive.optimizer.estimate;

import io.ogive.core.statistics.SampledKeys;
import java.util.Arrays;

/**
 * Corrects a join's selectivity by the join of the two key samples.
 *
 * <p>{@link KeyMatch} gives a key that the uniform sample missed the average rows. In a large table
 * that is nearly every key, so it cannot see that a customer with many orders also has many
 * returns. The key samples hold the same keys on both sides, with all their rows. If they have more
 * pairs than the selectivity predicts for them, so has the whole join.
 *
 * <p>Those keys are few, and a filter leaves fewer. So their pairs are taken as a Poisson count,
 * and weighed against a log-normal prior around the prediction.
 */
final class KeyCorrelation {
  /** Of the logarithm of a prediction's error, where the uniform samples say nothing. */
  private static final double PRIOR_VARIANCE = 2;

  /** A key that the uniform sample meets this often is listed, and has about its true rows. */
  private static final double WELL_SAMPLED_ROWS = 4;

  /** The keys drawn may differ by so many standard errors from what their hashes predict. */
  private static final double MOST_DEVIATIONS = 4;

  private static final int NEWTON_STEPS = 12;

  private final KeyFrequencies left;
  private final KeyFrequencies right;
  private final SharedKeys shared;
  private final double variance;

  KeyCorrelation(KeyFrequencies left, KeyFrequencies right, SharedKeys shared) {
    this.left = left;
    this.right = right;
    this.shared = shared;
    this.variance = PRIOR_VARIANCE * KeyFrequencies.blindness(left, right);
  }

  /** The pairs that the sides would have without their filters, given a prediction of them. */
  double unfilteredPairs(double predicted) {
    return correct(predicted, left.unfilteredRows(), right.unfilteredRows());
  }

  /** The pairs that the sides have, given a prediction of them. */
  double pairs(double predicted) {
    return correct(predicted, left.filteredRows(), right.filteredRows());
  }

  private double correct(double predicted, KeyFrequencies.Rows lefts, KeyFrequencies.Rows rights) {
    if (variance == 0) {
      return predicted;
    }
    // No key sample can stand for the heaviest keys, and the prediction is right about them.
    double heavyPairs = 0;
    double lightLeft = lefts.total();
    double lightRight = rights.total();
    for (int i = 0; i < shared.count(); i++) {
      if (isHeavy(i)) {
        heavyPairs += lefts.listed()[shared.own()[i]] * rights.listed()[shared.other()[i]];
        lightLeft -= lefts.listed()[shared.own()[i]];
        lightRight -= rights.listed()[shared.other()[i]];
      }
    }
    if (predicted <= heavyPairs || lightLeft <= 0 || lightRight <= 0) {
      return predicted;
    }
    double selectivity = (predicted - heavyPairs) / lightLeft / lightRight;
    long complete = Math.min(left.coverage().completeBelow(), right.coverage().completeBelow());
    long exact = Math.min(left.coverage().exactBelow(), right.coverage().exactBelow());
    // Between the two limits an earlier join has inferred some rows, but there are more keys.
    if (exact < complete / 2) {
      selectivity *= lift(selectivity, complete, lefts.listed(), rights.listed());
    }
    selectivity *= lift(selectivity, exact, lefts.listed(), rights.listed());
    return heavyPairs + selectivity * lightLeft * lightRight;
  }

  private boolean isHeavy(int pair) {
    return left.unfiltered()[shared.own()[pair]] >= WELL_SAMPLED_ROWS * left.coverage().stride()
        && right.unfiltered()[shared.other()[pair]]
            >= WELL_SAMPLED_ROWS * right.coverage().stride();
  }

  /** The likeliest factor by which the selectivity errs, by the keys below a code. */
  private double lift(double selectivity, long below, double[] leftRows, double[] rightRows) {
    KeyFrequencies larger = left.allKeys() >= right.allKeys() ? left : right;
    int draws = larger.drawsBelow(below);
    if (draws < SampledKeys.FEWEST_DRAWS || below == Long.MAX_VALUE) {
      return 1;
    }
    double[] lefts = Arrays.copyOf(leftRows, left.keysBefore(below));
    double[] rights = Arrays.copyOf(rightRows, right.keysBefore(below));
    double[] products = new double[lefts.length];
    for (int i = 0, end = shared.before(lefts.length); i < end; i++) {
      int own = shared.own()[i];
      int other = shared.other()[i];
      if (isHeavy(i)) {
        lefts[own] = 0;
        rights[other] = 0;
      }
      products[own] = lefts[own] * rights[other];
    }
    Sum leftSum = Sum.of(lefts, left.codes());
    Sum rightSum = Sum.of(rights, right.codes());
    Sum pairs = Sum.of(products, left.codes());
    double expected =
        selectivity * leftSum.total * rightSum.total / shareOfKeys(larger, below, draws);
    if (expected == 0) {
      return 1;
    }
    // Pairs come in lumps, one for each value drawn, and it is the lumps that are counted.
    double unit =
        Math.max(
            pairs.perDraw,
            Math.max(leftSum.perDraw * rightSum.perKey, leftSum.perKey * rightSum.perDraw));
    return likeliest(pairs.total / unit, expected / unit);
  }

  /**
   * The share of all keys that lie below a code. Counting them spares a foreign key the noise of
   * how many happened to hash there.
   */
  private static double shareOfKeys(KeyFrequencies side, long below, int draws) {
    double byHash = (double) below / Long.MAX_VALUE;
    double slack = Math.exp(MOST_DEVIATIONS / Math.sqrt(draws));
    return Math.max(
        byHash / slack, Math.min(byHash * slack, side.keysBelow(below) / side.allKeys()));
  }

  /** Maximizes {@code seen * x - expected * exp(x) - x * x / (2 * variance)}, and gives exp(x). */
  private double likeliest(double seen, double expected) {
    // Newton's method descends to the maximum from any point to its right.
    double x = Math.max(0, Math.log(seen / expected));
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double mean = expected * Math.exp(x);
      x += (seen - mean - x / variance) / (mean + 1 / variance);
    }
    return Math.exp(x);
  }

  /**
   * A sum over sampled keys. Keys that share their first column were drawn together.
   *
   * @param perKey the figure of the key of a random row
   * @param perDraw the same for all the keys that were drawn with it
   */
  private record Sum(double total, double perKey, double perDraw) {
    static Sum of(double[] figures, long[] codes) {
      double total = 0;
      double keySquares = 0;
      double drawSquares = 0;
      double draw = 0;
      for (int key = 0; key < figures.length; key++) {
        keySquares += figures[key] * figures[key];
        draw += figures[key];
        if (key + 1 == figures.length || !SampledKeys.drawnTogether(codes[key], codes[key + 1])) {
          total += draw;
          drawSquares += draw * draw;
          draw = 0;
        }
      }
      return total == 0
          ? new Sum(0, 0, 0)
          : new Sum(total, keySquares / total, drawSquares / total);
    }
  }
}
