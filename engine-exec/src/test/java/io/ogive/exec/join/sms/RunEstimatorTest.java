package io.ogive.exec.join.sms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Collections2;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds the estimator to every order in which the blocks of two small inputs can be read. */
final class RunEstimatorTest {
  private static final int TOTALS = 2;
  private static final RunShape INPUTS = new RunShape(5, 5);

  /** By left block, right block and total. */
  private final double[][][] join = randomJoin();

  @Test
  void oneRunEstimatesItsVarianceWithoutBias() {
    check(List.of(new RunShape(3, 2)), 4, 1);
  }

  @Test
  void equalRunsEstimateTheirCovarianceWithoutBias() {
    check(List.of(new RunShape(2, 2), new RunShape(2, 2)), 4, 0.5);
  }

  @Test
  void unequalRunsDoSoUnderAnyWeights() {
    check(List.of(new RunShape(3, 2), new RunShape(2, 3)), 4, 0.7, 0.3);
  }

  @Test
  void aRunTooSmallForASpreadBorrowsThatOfTheOthers() {
    check(List.of(new RunShape(3, 3), new RunShape(1, 2)), 4, 0.9, 0.1);
  }

  @Test
  void bundlingBlocksAddsNoBias() {
    check(List.of(new RunShape(4, 4)), 2, 1);
  }

  @Test
  void theChosenWeightsGiveTheLeastVariance() {
    RunEstimator runs = new RunEstimator(new RunShape(50, 50));
    RunSums sums = new RunSums(1);
    Random random = new Random(3);
    for (RunShape run : List.of(new RunShape(16, 12), new RunShape(4, 6))) {
      PairSums pairs = new PairSums(16, 1);
      for (int left = 0; left < run.left(); left++) {
        for (int right = 0; right < run.right(); right++) {
          pairs.add(PairSums.cell(left, right, 16), 0, left + right + 9 * random.nextDouble());
        }
      }
      runs = runs.plus(run);
      sums = sums.plus(pairs, runs);
    }
    double[] best = runs.factors(sums.spread(), new double[] {1});
    for (double shift : new double[] {-0.01, 0.01}) {
      double[] other = {best[0] + shift * 2500 / (16 * 12), best[1] - shift * 2500 / (4 * 6)};
      assertThat(runs.covariance(sums.spread(), other)[0])
          .isGreaterThan(runs.covariance(sums.spread(), best)[0]);
    }
  }

  private void check(List<RunShape> shapes, int bundles, double... weights) {
    Collection<List<Integer>> orders = Collections2.permutations(List.of(0, 1, 2, 3, 4));
    double samples = (double) orders.size() * orders.size();
    double[] factors = new double[weights.length];
    Arrays.setAll(factors, at -> weights[at] * INPUTS.pairs() / shapes.get(at).pairs());
    double[] bias = new double[TOTALS];
    double[] actual = new double[TOTALS * TOTALS];
    double[] claimed = new double[TOTALS * TOTALS];
    for (List<Integer> left : orders) {
      for (List<Integer> right : orders) {
        RunEstimator runs = new RunEstimator(INPUTS);
        RunSums sums = new RunSums(TOTALS);
        int leftRead = 0;
        int rightRead = 0;
        for (RunShape run : shapes) {
          runs = runs.plus(run);
          List<Integer> leftBlocks = left.subList(leftRead, leftRead + run.left());
          List<Integer> rightBlocks = right.subList(rightRead, rightRead + run.right());
          sums = sums.plus(pairs(leftBlocks, rightBlocks, bundles), runs);
          leftRead += run.left();
          rightRead += run.right();
        }
        double[] errors = errors(runs.totals(sums, factors));
        double[] covariance = runs.covariance(sums.spread(), factors);
        for (int at = 0; at < actual.length; at++) {
          bias[at % TOTALS] += errors[at % TOTALS] / samples;
          actual[at] += errors[at / TOTALS] * errors[at % TOTALS] / samples;
          claimed[at] += covariance[at] / samples;
        }
      }
    }
    assertThat(bias).containsExactly(new double[TOTALS], within(1e-8));
    assertThat(actual[0]).isGreaterThan(1);
    assertThat(claimed).containsExactly(actual, within(1e-6));
  }

  private PairSums pairs(List<Integer> left, List<Integer> right, int bundles) {
    PairSums pairs = new PairSums(bundles, TOTALS);
    for (int i = 0; i < left.size(); i++) {
      for (int j = 0; j < right.size(); j++) {
        for (int total = 0; total < TOTALS; total++) {
          pairs.add(PairSums.cell(i, j, bundles), total, join[left.get(i)][right.get(j)][total]);
        }
      }
    }
    return pairs;
  }

  private double[] errors(double[] estimates) {
    double[] errors = estimates.clone();
    for (int total = 0; total < TOTALS; total++) {
      for (double[][] row : join) {
        for (double[] pair : row) {
          errors[total] -= pair[total];
        }
      }
    }
    return errors;
  }

  private static double[][][] randomJoin() {
    Random random = new Random(1);
    double[][][] join = new double[INPUTS.left()][INPUTS.right()][];
    for (int left = 0; left < INPUTS.left(); left++) {
      for (int right = 0; right < INPUTS.right(); right++) {
        double count = 1 + left + random.nextInt(6);
        join[left][right] = new double[] {count, count * right - random.nextInt(9)};
      }
    }
    return join;
  }
}
