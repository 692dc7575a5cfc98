package io.ogive.exec.online;

import io.ogive.exec.online.sample.EstimatedTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sums of products, up to the third order, of one aggregate's totals per block, for each group.
 * They give the ratio estimate: the totals per row read, times the rows of the table.
 *
 * <p>A block without a row of the group adds only to the powers of the block's size, which are the
 * same for all groups. So a block costs time only for the groups that it holds.
 */
final class BlockMoments {
  /** A difference of sums that is this small a part of them is rounding error. */
  private static final double NOISE = 1e-13;

  /** Below this part of the squares, the cubes have lost their digits. */
  private static final double CUBE_NOISE = 1e-8;

  /** The blocks that have been read, of those that there are. */
  static final class Sample {
    private final double tableBlocks;
    private final double tableRows;

    /** The sums of the blocks' sizes to the powers 0 to 3. */
    private final double[] powers = new double[4];

    Sample(int tableBlocks, long tableRows) {
      this.tableBlocks = tableBlocks;
      this.tableRows = (double) tableRows;
    }

    void add(double rows) {
      powers[0]++;
      powers[1] += rows;
      powers[2] += rows * rows;
      powers[3] += rows * rows * rows;
    }
  }

  private final int totals;

  /** Whether the totals are those of a spread: a count, a sum and squares, about some centre. */
  private final boolean centred;

  /**
   * Each product as three positions in {@link #factors}, ascending. The first is that of a total,
   * and the constant 1 stands in for the missing factors of a lower order.
   */
  private final int[][] products;

  /** The number of the product of any three positions, or -1 if none is that of a total. */
  private final int[][][] numbers;

  /** A block's totals, its size, and 1. */
  private final double[] factors;

  /** For each group its products, the blocks that bear on it, and its centre. */
  private double[] sums = {};

  private final int width;

  BlockMoments(int totals, boolean centred) {
    this.centred = centred;
    this.totals = totals;
    this.factors = new double[totals + 2];
    this.numbers = new int[totals + 2][totals + 2][totals + 2];
    List<int[]> listed = new ArrayList<>();
    for (int i = 0; i < factors.length; i++) {
      for (int j = 0; j < factors.length; j++) {
        for (int k = 0; k < factors.length; k++) {
          int[] sorted = {i, j, k};
          Arrays.sort(sorted);
          if (sorted[0] >= totals) {
            numbers[i][j][k] = -1;
          } else if (i <= j && j <= k) {
            numbers[i][j][k] = listed.size();
            listed.add(sorted);
          } else {
            numbers[i][j][k] = numbers[sorted[0]][sorted[1]][sorted[2]];
          }
        }
      }
    }
    this.products = listed.toArray(int[][]::new);
    this.width = products.length + 2;
  }

  int bytesPerGroup() {
    return width * Double.BYTES;
  }

  /**
   * Adds a group's totals in one block, which start at {@code from}. Centred totals are followed by
   * the centre from which their values were measured.
   */
  void add(int group, double[] block, int from, int blockRows) {
    int base = group * width;
    if (base >= sums.length) {
      sums = Arrays.copyOf(sums, Math.max(base + width, 2 * sums.length));
    }
    if (isEmpty(block, from)) {
      return;
    }
    System.arraycopy(block, from, factors, 0, totals);
    factors[totals] = blockRows;
    factors[totals + 1] = 1;
    if (centred) {
      recentre(base, block[from + totals]);
    }
    for (int i = 0; i < products.length; i++) {
      int[] product = products[i];
      sums[base + i] += factors[product[0]] * factors[product[1]] * factors[product[2]];
    }
    // Zeros say nothing of how large the rare other values are.
    sums[base + products.length] += factors[totals - 1] == 0 ? 0 : 1;
  }

  private boolean isEmpty(double[] block, int from) {
    for (int i = 0; i < totals; i++) {
      if (block[from + i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Measures the block's values from the group's centre: the mean of its first block. */
  private void recentre(int base, double blockCentre) {
    if (sums[base + numbers[0][totals + 1][totals + 1]] == 0) {
      sums[base + width - 1] = blockCentre + factors[1] / factors[0];
    }
    double shift = blockCentre - sums[base + width - 1];
    factors[2] += shift * (2 * factors[1] + shift * factors[0]);
    factors[1] += shift * factors[0];
  }

  /** Whether the group has room here, as any has that some block has held. */
  boolean holds(int group) {
    return group * width < sums.length;
  }

  /** The estimate for a group that it holds. */
  EstimatedTotals estimate(int group, Sample sample) {
    int one = totals + 1;
    double blocks = sample.powers[0];
    double rows = sample.powers[1];
    double share = blocks / sample.tableBlocks;
    double expansion = sample.tableRows / rows;
    double[] values = new double[totals];
    double[][] residuals = new double[totals][];
    for (int i = 0; i < totals; i++) {
      values[i] = sum(group, sample, i, one, one) * expansion;
      double[] weights = new double[totals];
      weights[i] = 1;
      residuals[i] = residual(group, sample, weights);
    }
    double scale = expansion * expansion * (1 - share) * blocks / Math.max(1, blocks - 1);
    double[][] covariance = new double[totals][totals];
    for (int i = 0; i < totals; i++) {
      for (int j = 0; j < totals; j++) {
        double product = sum(group, sample, residuals[i], residuals[j], one);
        boolean noise = Math.abs(product) <= NOISE * Math.abs(sum(group, sample, i, j, one));
        covariance[i][j] = noise ? 0 : scale * product;
      }
    }
    double units = sums[group * width + products.length];
    return new EstimatedTotals(
        values,
        covariance,
        units,
        units - 1,
        share,
        0,
        weights -> skewness(group, sample, weights));
  }

  /** The weights of the factors in a block's weighted totals, less what its size predicts. */
  private double[] residual(int group, Sample sample, double[] weights) {
    double[] residual = Arrays.copyOf(weights, totals + 1);
    for (int i = 0; i < totals; i++) {
      residual[totals] -=
          weights[i] * sum(group, sample, i, totals + 1, totals + 1) / sample.powers[1];
    }
    return residual;
  }

  private double skewness(int group, Sample sample, double[] weights) {
    double[] residual = residual(group, sample, weights);
    double squares = sum(group, sample, residual, residual, totals + 1);
    double magnitude = 0;
    double cubes = 0;
    for (int k = 0; k <= totals; k++) {
      magnitude += residual[k] * residual[k] * sum(group, sample, k, k, totals + 1);
      cubes += residual[k] * sum(group, sample, residual, residual, k);
    }
    return squares > CUBE_NOISE * magnitude ? cubes / (squares * Math.sqrt(squares)) : 0;
  }

  /** The sum over the blocks of the product of two weighted sums of factors and a third factor. */
  private double sum(int group, Sample sample, double[] first, double[] second, int third) {
    double sum = 0;
    for (int i = 0; i <= totals; i++) {
      for (int j = 0; j <= totals; j++) {
        sum += first[i] * second[j] * sum(group, sample, i, j, third);
      }
    }
    return sum;
  }

  private double sum(int group, Sample sample, int i, int j, int k) {
    int number = numbers[i][j][k];
    return number < 0 ? sample.powers[3 * (totals + 1) - i - j - k] : sums[group * width + number];
  }
}
