package io.ogive.exec.join.sms;

import java.util.Arrays;

/**
 * How the totals of a pair of blocks vary: with its left block, with its right block, and with the
 * pair itself. Each is a matrix over the totals, row by row.
 *
 * <p>If the inputs have E and S blocks, the mean over a run of e and s has the covariance {@code
 * left (1/e - 1/E) + right (1/s - 1/S) + pair (1/(es) - 1/(ES))} with itself. With the mean of any
 * other run it has the same without the terms in e and s.
 */
final class VarianceComponents {
  private final double[] left;
  private final double[] right;
  private final double[] pair;

  VarianceComponents(double[] left, double[] right, double[] pair) {
    this.left = left;
    this.right = right;
    this.pair = pair;
  }

  static VarianceComponents none(int totals) {
    double[] zero = new double[totals * totals];
    return new VarianceComponents(zero, zero, zero);
  }

  VarianceComponents plus(VarianceComponents other, double weight) {
    return new VarianceComponents(
        plus(left, other.left, weight),
        plus(right, other.right, weight),
        plus(pair, other.pair, weight));
  }

  private static double[] plus(double[] first, double[] second, double weight) {
    double[] sum = new double[first.length];
    Arrays.setAll(sum, at -> first[at] + weight * second[at]);
    return sum;
  }

  /** A linear combination of the three matrices. */
  double[] combined(double ofLeft, double ofRight, double ofPair) {
    double[] sum = new double[left.length];
    Arrays.setAll(sum, at -> ofLeft * left[at] + ofRight * right[at] + ofPair * pair[at]);
    return sum;
  }

  /**
   * This spread, but where it gives the means of one side's blocks a negative variance in some
   * direction, with none. The estimate of that variance is a difference, which chance can make
   * negative.
   */
  VarianceComponents feasible(double[] direction, RunShape inputs) {
    return new VarianceComponents(
        atLeast(left, combined(0, 0, -1.0 / inputs.right()), direction),
        atLeast(right, combined(0, 0, -1.0 / inputs.left()), direction),
        pair);
  }

  private static double[] atLeast(double[] matrix, double[] least, double[] direction) {
    return along(matrix, direction) < along(least, direction) ? least : matrix;
  }

  /**
   * By how much a run's variance exceeds its covariance with other runs, for a weighted sum of the
   * totals. A negative component counts as zero, which keeps the runs' weights positive.
   */
  double excess(RunShape run, double[] direction) {
    return Math.max(0, along(left, direction)) / run.left()
        + Math.max(0, along(right, direction)) / run.right()
        + Math.max(0, along(pair, direction)) / run.pairs();
  }

  private static double along(double[] matrix, double[] direction) {
    double sum = 0;
    for (int at = 0; at < matrix.length; at++) {
      sum += matrix[at] * direction[at / direction.length] * direction[at % direction.length];
    }
    return sum;
  }
}
