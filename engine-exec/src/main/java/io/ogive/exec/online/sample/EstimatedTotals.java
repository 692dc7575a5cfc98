package io.ogive.exec.online.sample;

import java.util.function.ToDoubleFunction;

/**
 * An estimate of the totals of one aggregate's {@link RowTerms} over all the rows of one group.
 *
 * @param covariance of the estimates, with the finite-population correction
 * @param units the sampling units so far in which the aggregate met a value of the group
 * @param degreesOfFreedom those of the covariance
 * @param sampledShare the chance that any one row has been seen
 * @param unmetLumps of the lumps of rows that are known to be missing, and may each have a single
 *     value: the root of the sum of their sizes' squares
 * @param skewness for a weighted sum of the totals, that of one unit's part in it over the root of
 *     the number of units; or 0 if it is not known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and made for every group of a report.
public record EstimatedTotals(
    double[] values,
    double[][] covariance,
    double units,
    double degreesOfFreedom,
    double sampledShare,
    double unmetLumps,
    ToDoubleFunction<double[]> skewness) {
  /** The variance of the estimate of a weighted sum of the totals. */
  public double variance(double[] weights) {
    double variance = 0;
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        variance += weights[i] * weights[j] * covariance[i][j];
      }
    }
    return variance;
  }
}
