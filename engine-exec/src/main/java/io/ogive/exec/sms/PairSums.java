package io.ogive.exec.sms;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * One group's totals in one run, by the pair of blocks that they came from.
 *
 * <p>A run may have thousands of blocks a side, so they are dealt in turn to a few
 * <em>bundles</em>, and sums are kept by pair of bundles. That leaves the estimate as it is, and
 * only takes degrees of freedom from the estimate of its variance.
 */
final class PairSums {
  private final int bundles;
  private final int totals;

  /** By left bundle, then right bundle, then total. */
  private final double[] cells;

  PairSums(int bundles, int totals) {
    this.bundles = bundles;
    this.totals = totals;
    this.cells = new double[bundles * bundles * totals];
  }

  /** The cell of a pair of blocks, numbered within their run. Bundles are a power of two. */
  static int cell(int leftBlock, int rightBlock, int bundles) {
    return (leftBlock & (bundles - 1)) * bundles + (rightBlock & (bundles - 1));
  }

  void add(int cell, int total, double value) {
    cells[cell * totals + total] += value;
  }

  void clear() {
    Arrays.fill(cells, 0);
  }

  /** The sum of each total over the run. */
  double[] sums() {
    double[] sums = new double[totals];
    for (int at = 0; at < cells.length; at += totals) {
      for (int total = 0; total < totals; total++) {
        sums[total] += cells[at + total];
      }
    }
    return sums;
  }

  /**
   * About how many independent observations these are: the cells that have anything, but no more
   * than their rows and columns if both were as few as the fewer.
   */
  int evidence() {
    BitSet left = new BitSet();
    BitSet right = new BitSet();
    int filled = 0;
    for (int cell = 0; cell < bundles * bundles; cell++) {
      // The first total is a count.
      if (cells[cell * totals] != 0) {
        left.set(cell / bundles);
        right.set(cell % bundles);
        filled++;
      }
    }
    return Math.min(filled, 2 * Math.min(left.cardinality(), right.cardinality()));
  }

  /**
   * Estimates the spread of the whole join from a run with at least two blocks a side.
   *
   * <p>Each component is a contrast between the mean products of two pairs of blocks that share
   * their left block, their right block, both or neither, and the run's mean products are unbiased
   * for the join's. Subtracting the mean changes no contrast, and keeps digits from cancelling.
   */
  Spread spread(RunShape run) {
    Deal left = new Deal(run.left(), Math.min(bundles, run.left()));
    Deal right = new Deal(run.right(), Math.min(bundles, run.right()));
    double[] sums = sums();
    double[] cell = new double[totals];
    double[][] rows = new double[left.bundles()][totals];
    double[][] columns = new double[right.bundles()][totals];
    double[] byCell = new double[totals * totals];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        double share = left.size(row) * right.size(column) / run.pairs();
        for (int total = 0; total < totals; total++) {
          cell[total] = cells[(row * bundles + column) * totals + total] - share * sums[total];
          rows[row][total] += cell[total];
          columns[column][total] += cell[total];
        }
        addProducts(cell, byCell);
      }
    }
    Squares squares = new Squares(byCell, products(rows), products(columns));
    return new Spread(
        squares.contrast(left.shared(), right.distinct()),
        squares.contrast(left.distinct(), right.shared()),
        squares.contrast(left.shared(), right.shared()));
  }

  private double[] products(double[][] vectors) {
    double[] products = new double[totals * totals];
    for (double[] vector : vectors) {
      addProducts(vector, products);
    }
    return products;
  }

  private void addProducts(double[] vector, double[] products) {
    for (int i = 0; i < totals; i++) {
      for (int j = 0; j < totals; j++) {
        products[i * totals + j] += vector[i] * vector[j];
      }
    }
  }

  /** Coefficients of one side's products: summed within bundles, and summed over all its blocks. */
  private record Contrast(double within, double overall) {}

  /** So many blocks, dealt in turn to so many bundles. */
  private record Deal(int blocks, int bundles) {
    double size(int bundle) {
      return Math.floorDiv(blocks + bundles - 1 - bundle, bundles);
    }

    /** The mean product of different blocks. */
    Contrast distinct() {
      return new Contrast(-1 / pairsApart(), 1 / pairsApart());
    }

    /** By how much the mean product of a block with itself exceeds that. */
    Contrast shared() {
      return new Contrast(blocks / pairsApart(), 1.0 / blocks - blocks / pairsApart());
    }

    /** The ordered pairs of blocks in different bundles. */
    private double pairsApart() {
      return IntStream.range(0, bundles).mapToDouble(at -> size(at) * (blocks - size(at))).sum();
    }
  }

  /** The products of centred sums. That of the grand sum is zero. */
  private static final class Squares {
    private final double[] byCell;
    private final double[] byRow;
    private final double[] byColumn;

    Squares(double[] byCell, double[] byRow, double[] byColumn) {
      this.byCell = byCell;
      this.byRow = byRow;
      this.byColumn = byColumn;
    }

    double[] contrast(Contrast left, Contrast right) {
      double[] result = new double[byCell.length];
      for (int at = 0; at < result.length; at++) {
        result[at] =
            left.within() * (right.within() * byCell[at] + right.overall() * byRow[at])
                + left.overall() * right.within() * byColumn[at];
      }
      return result;
    }
  }
}
