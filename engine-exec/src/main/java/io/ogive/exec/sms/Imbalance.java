package io.ogive.exec.sms;

/**
 * How far the pairs that the runs have found of the frequent keys are from their fair share. Each
 * key's shortfall is taken over all pairs found, and is negative if it has too many.
 *
 * @param shortfall the sum of these
 * @param squares the sum of their squares
 */
record Imbalance(double shortfall, double squares) {
  static final Imbalance NONE = new Imbalance(0, 0);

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
    double[][] matrix = new double[totals][totals];
    for (int i = 0; i < totals; i++) {
      for (int j = 0; j < totals; j++) {
        matrix[i][j] =
            covariance[i * totals + j]
                + uncovered * uncovered * estimates[i] * estimates[j]
                + squares * count * count * sums.covarianceOfTerms(i, j);
      }
    }
    return matrix;
  }
}
