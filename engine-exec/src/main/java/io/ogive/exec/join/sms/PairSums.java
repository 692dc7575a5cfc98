package io.ogive.exec.join.sms;

import java.util.Arrays;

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

  /** By left bundle, a bit for each right one whose cell has anything. So there are at most 32. */
  private final int[] filled;

  PairSums(int bundles, int totals) {
    this.bundles = bundles;
    this.totals = totals;
    this.filled = new int[bundles];
    this.cells = new double[bundles * bundles * totals];
  }

  /** The cell of a pair of blocks, numbered within their run. Bundles are a power of two. */
  static int cell(int leftBlock, int rightBlock, int bundles) {
    return (leftBlock & (bundles - 1)) * bundles + (rightBlock & (bundles - 1));
  }

  void add(int cell, int total, double value) {
    cells[cell * totals + total] += value;
    // The first total is a count, and a row that does not count adds nothing to the others.
    if (total == 0 && value != 0) {
      filled[cell / bundles] |= 1 << (cell % bundles);
    }
  }

  void clear() {
    if (evidence() > 0) {
      Arrays.fill(cells, 0);
      Arrays.fill(filled, 0);
    }
  }

  /** The sum of each total over the run. */
  double[] sums() {
    double[] sums = new double[totals];
    for (int row = 0; row < bundles; row++) {
      for (int rest = filled[row]; rest != 0; rest &= rest - 1) {
        int first = (row * bundles + Integer.numberOfTrailingZeros(rest)) * totals;
        for (int total = 0; total < totals; total++) {
          sums[total] += cells[first + total];
        }
      }
    }
    return sums;
  }

  /**
   * About how many independent observations these are: the cells that have anything, but at most
   * twice the bundles that they involve on either side.
   */
  int evidence() {
    int count = 0;
    int rows = 0;
    int columns = 0;
    for (int row : filled) {
      count += Integer.bitCount(row);
      rows += row == 0 ? 0 : 1;
      columns |= row;
    }
    return Math.min(count, 2 * Math.min(rows, Integer.bitCount(columns)));
  }

  /**
   * Estimates the spread of the whole join from a run with at least two blocks a side.
   *
   * <p>Each component is a contrast between the mean products of two pairs of blocks that share
   * their left block, their right block, both or neither, and the run's mean products are unbiased
   * for the join's. Subtracting the mean changes no contrast, and keeps digits from cancelling.
   */
  VarianceComponents spread(RunShape run) {
    Deal left = new Deal(run.left(), Math.min(bundles, run.left()));
    Deal right = new Deal(run.right(), Math.min(bundles, run.right()));
    double[] mean = sums();
    Arrays.setAll(mean, total -> mean[total] / run.pairs());
    double[] rows = left.centred(mean, run.right());
    double[] columns = right.centred(mean, run.left());
    double[] byCell = new double[totals * totals];
    double[] cell = new double[totals];
    double emptySquares = left.squares() * right.squares();
    for (int row = 0; row < left.bundles(); row++) {
      for (int rest = filled[row]; rest != 0; rest &= rest - 1) {
        int column = Integer.numberOfTrailingZeros(rest);
        double pairs = left.size(row) * right.size(column);
        emptySquares -= pairs * pairs;
        for (int total = 0; total < totals; total++) {
          double sum = cells[(row * bundles + column) * totals + total];
          cell[total] = sum - pairs * mean[total];
          rows[row * totals + total] += sum;
          columns[column * totals + total] += sum;
        }
        addProducts(cell, 1, byCell);
      }
    }
    addProducts(mean, emptySquares, byCell);
    Squares squares = new Squares(byCell, products(rows), products(columns));
    return new VarianceComponents(
        squares.contrast(left.shared(), right.distinct()),
        squares.contrast(left.distinct(), right.shared()),
        squares.contrast(left.shared(), right.shared()));
  }

  private double[] products(double[] vectors) {
    double[] products = new double[totals * totals];
    addProducts(vectors, 1, products);
    return products;
  }

  /** Adds the outer product with itself of each of some vectors, which lie end to end. */
  private void addProducts(double[] vectors, double weight, double[] products) {
    for (int first = 0; first < vectors.length; first += totals) {
      for (int i = 0; i < totals; i++) {
        for (int j = 0; j < totals; j++) {
          products[i * totals + j] += weight * vectors[first + i] * vectors[first + j];
        }
      }
    }
  }

  /** Coefficients of one side's products: summed within bundles, and summed over all its blocks. */
  private record Contrast(double within, double overall) {}

  /** So many blocks, dealt in turn to so many bundles. */
  private record Deal(int blocks, int bundles, int rounds) {
    Deal(int blocks, int bundles) {
      this(blocks, bundles, blocks / bundles);
    }

    double size(int bundle) {
      return bundle < blocks - rounds * bundles ? rounds + 1 : rounds;
    }

    /** The sum of the squares of the sizes. */
    double squares() {
      return (double) bundles * rounds * rounds + (blocks - rounds * bundles) * (2.0 * rounds + 1);
    }

    /** By bundle and total, minus what it would have at the mean with so many other blocks. */
    double[] centred(double[] mean, int others) {
      double[] sums = new double[bundles * mean.length];
      for (int bundle = 0; bundle < bundles; bundle++) {
        for (int total = 0; total < mean.length; total++) {
          sums[bundle * mean.length + total] = -size(bundle) * others * mean[total];
        }
      }
      return sums;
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
      return (double) blocks * blocks - squares();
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
