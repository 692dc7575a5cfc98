package io.ogive.exec.join.sms;

/**
 * How far the pairs that the runs have found of the frequent keys are from their fair share. Each
 * key's shortfall is taken over all pairs found, and is negative if it has too many.
 *
 * @param shortfall the sum of these
 * @param squares the sum of their squares
 * @param lumps the root of the sum of the squares of the pairs that each key lacks in the whole
 *     join
 */
record FrequentKeyImbalance(double shortfall, double squares, double lumps) {
  static final FrequentKeyImbalance NONE = new FrequentKeyImbalance(0, 0, 0);

  /**
   * A few squared deviations are far from normal: their 99% point is twice as many standard
   * deviations out. This is the square of that, for the totals of a variance.
   */
  private static final double TAIL_OF_SQUARES = 4;

  /**
   * Adds to the covariance of some estimates, given row by row, what the sample cannot show.
   *
   * <p>Missed pairs make all totals too small alike, which leaves a mean as it is; that is added so
   * far as the count's standard error does not cover it. And all pairs of a key may have one value,
   * that of a single row on the other side, so each key's shortfall errs as one pair would that
   * weighed as much.
   */
  double[][] widen(double[] covariance, double[] estimates, AggregateSums sums) {
    int totals = estimates.length;
    double count = estimates[0];
    double error = count > 0 ? Math.sqrt(Math.max(0, covariance[0])) / count : 0;
    double uncovered = Math.max(0, shortfall - error);
    double weight = squares * count * count * (totals > 2 ? TAIL_OF_SQUARES : 1);
    double[][] matrix = new double[totals][totals];
    for (int i = 0; i < totals; i++) {
      for (int j = 0; j < totals; j++) {
        matrix[i][j] =
            covariance[i * totals + j]
                + uncovered * uncovered * estimates[i] * estimates[j]
                + weight * sums.covarianceOfTerms(i, j);
      }
    }
    return matrix;
  }
}
