package io.ogive.exec.join.sms;

import com.google.common.collect.ImmutableMultiset;
import java.util.List;

/**
 * The runs so far, and the estimator that combines them. Immutable.
 *
 * <p>Each run joins a random sample of the left blocks with one of the right blocks, so its mean
 * over pairs of blocks is unbiased for the join's. Runs share no block, which gives any two of them
 * the same covariance U. A weighted mean has the variance {@code Σw²(V - U) + U}, and that is least
 * when each weight is inversely proportional to the run's {@code V - U}.
 */
final class RunEstimator {
  private final RunShape inputs;
  private final ImmutableMultiset<RunShape> counts;
  private final RunShape last;

  RunEstimator(RunShape inputs) {
    this(inputs, ImmutableMultiset.of(), new RunShape(0, 0));
  }

  private RunEstimator(RunShape inputs, ImmutableMultiset<RunShape> counts, RunShape last) {
    this.inputs = inputs;
    this.counts = counts;
    this.last = last;
  }

  /** These and one more, which has a block of each input at least. */
  RunEstimator plus(RunShape run) {
    return new RunEstimator(
        inputs, ImmutableMultiset.<RunShape>builder().addAll(counts).add(run).build(), run);
  }

  RunShape last() {
    return last;
  }

  /** The share of all pairs of blocks that lie within a run. */
  double joinedShare() {
    return counts.stream().mapToDouble(RunShape::pairs).sum() / inputs.pairs();
  }

  /** The different shapes, in the order in which they first came. */
  List<RunShape> shapes() {
    return counts.elementSet().asList();
  }

  /** The degrees of freedom of a run's spread, by which the spreads of runs are averaged. */
  static double freedom(RunShape run) {
    return (run.left() - 1.0) * (run.right() - 1.0);
  }

  /**
   * By shape, the factor by which a run's sum counts towards the join's. They are the best for one
   * weighted sum of the totals; if its weights are all zero, every pair of blocks counts the same.
   */
  double[] factors(VarianceComponents spread, double[] direction) {
    List<RunShape> shapes = shapes();
    double[] factors = new double[shapes.size()];
    double all = 0;
    for (int spec = 0; spec < factors.length; spec++) {
      RunShape run = shapes.get(spec);
      double excess = spread.excess(run, direction);
      double weight = excess > 0 && Double.isFinite(excess) ? 1 / excess : run.pairs();
      factors[spec] = weight * inputs.pairs() / run.pairs();
      all += weight * counts.count(run);
    }
    for (int spec = 0; spec < factors.length; spec++) {
      factors[spec] /= all;
    }
    return factors;
  }

  /** The estimate of each total over the whole join. */
  double[] totals(RunSums sums, double[] factors) {
    double[] totals = new double[sums.totals()];
    for (int spec = 0; spec < factors.length; spec++) {
      for (int total = 0; total < totals.length; total++) {
        totals[total] += factors[spec] * sums.sum(spec, total);
      }
    }
    return totals;
  }

  /** The covariance matrix of {@link #totals}, row by row, given a {@link RunSums#spread}. */
  double[] covariance(VarianceComponents spread, double[] factors) {
    double left = -1.0 / inputs.left();
    double right = -1.0 / inputs.right();
    double pair = -1 / inputs.pairs();
    double freedom = 0;
    for (int spec = 0; spec < factors.length; spec++) {
      RunShape run = shapes().get(spec);
      double weight = factors[spec] * run.pairs() / inputs.pairs();
      double squares = counts.count(run) * weight * weight;
      left += squares / run.left();
      right += squares / run.right();
      pair += squares / run.pairs();
      freedom += counts.count(run) * freedom(run);
    }
    double scale = freedom == 0 ? 0 : inputs.pairs() * inputs.pairs() / freedom;
    return spread.combined(scale * left, scale * right, scale * pair);
  }
}
