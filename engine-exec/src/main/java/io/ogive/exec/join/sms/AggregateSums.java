package io.ogive.exec.join.sms;

import java.util.Arrays;

/** All that is kept for one aggregate of one group. */
final class AggregateSums {
  /** About what a {@link RunSums} takes in objects and headers. */
  private static final int SAVED_OVERHEAD_BYTES = 160;

  /** Runs are of one length, but for rounding and the last, so there are few shapes. */
  private static final int USUAL_SHAPES = 8;

  private final PairSums run;

  /** Over all sampled pairs, the sums of the products of their terms, row by row. */
  private final double[] products;

  /** At each checkpoint that is kept, for the keys from there on. */
  private final RunSums[] saved;

  /** Exact, up to the last such checkpoint that the merge has passed. */
  private final double[] merged;

  /** Exact, from there to where the merge is. */
  private final double[] pending;

  /** The resolution is the number of bundles a side, and of checkpoints kept. */
  AggregateSums(int resolution, int totals) {
    run = new PairSums(resolution, totals);
    products = new double[totals * totals];
    saved = new RunSums[resolution];
    Arrays.fill(saved, new RunSums(totals));
    merged = new double[totals];
    pending = new double[totals];
  }

  static long bytes(int resolution, int totals) {
    long numbers = (long) totals * (resolution + 3 * totals + USUAL_SHAPES);
    return resolution * (numbers * Double.BYTES + SAVED_OVERHEAD_BYTES);
  }

  /** The sums of the run that is in memory. */
  PairSums run() {
    return run;
  }

  /** Adds a sampled pair, whose terms are given by total and row. */
  void addSampled(int cell, double[][] terms, int row) {
    for (int i = 0; i < terms.length; i++) {
      run.add(cell, i, terms[i][row]);
      for (int j = 0; j < terms.length; j++) {
        products[i * terms.length + j] += terms[i][row] * terms[j][row];
      }
    }
  }

  /** The covariance of two terms of a pair that counts. The first term is 1 for each of those. */
  double covarianceOfTerms(int i, int j) {
    double count = Math.max(1, products[0]);
    return (products[i * merged.length + j] - products[i] * products[j] / count) / count;
  }

  /** Saves the last of the runs, whose sums now hold the keys from a checkpoint on. */
  void save(int checkpoint, RunEstimator runs) {
    saved[checkpoint] = saved[checkpoint].plus(run, runs);
  }

  RunSums saved(int checkpoint) {
    return saved[checkpoint];
  }

  void addMerged(int total, double value) {
    pending[total] += value;
  }

  void passCheckpoint() {
    Arrays.setAll(merged, total -> merged[total] + pending[total]);
    Arrays.fill(pending, 0);
  }

  /** The totals of the whole join, given those of what lies past the last checkpoint. */
  double[] plusMerged(double[] remainder) {
    double[] whole = new double[merged.length];
    Arrays.setAll(whole, total -> merged[total] + remainder[total]);
    return whole;
  }
}
