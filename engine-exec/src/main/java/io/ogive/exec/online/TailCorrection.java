package io.ogive.exec.online;

import io.ogive.core.online.ValueProfile;

/**
 * What the values beyond the most extreme one seen so far would add. A sample that has missed the
 * tail of a heavy-tailed column underestimates both the total and its own error, and nothing in the
 * sample shows it. The column's statistics do.
 *
 * @param seen the most extreme value seen
 * @param excess the sum over those values of their distance from the one seen
 * @param squares likewise, of how much greater their squared distance from the middle is
 * @param farthest that distance for the most extreme value alone
 * @param farthestSquare likewise
 */
record TailCorrection(
    double seen, double excess, double squares, double farthest, double farthestSquare) {
  /** Steps of the integral over one range, which is smooth on a logarithmic scale. */
  private static final int STEPS = 16;

  /** The values above the greatest seen, or with a direction of -1 those below the least. */
  static TailCorrection beyond(double seen, int direction, ValueProfile profile) {
    double middle = profile.middle();
    double start = Math.max(0, direction * (seen - middle));
    double excess = 0;
    double squares = 0;
    double end = start;
    for (ValueProfile.Range range : profile.ranges()) {
      double near = direction * ((direction > 0 ? range.low() : range.high()) - middle);
      double far = direction * ((direction > 0 ? range.high() : range.low()) - middle);
      if (far <= start) {
        continue;
      }
      end = Math.max(end, far);
      double from = Math.max(start, near);
      excess += range.rows() * (from - start);
      squares += range.rows() * (from * from - start * start);
      for (int step = 0; step < STEPS && from < far; step++) {
        double to = from > 0 ? from * Math.pow(far / from, 1.0 / (STEPS - step)) : far / STEPS;
        double rows = rowsBeyond((from + to) / 2, near, far, range.rows());
        excess += rows * (to - from);
        squares += rows * (to * to - from * from);
        from = to;
      }
    }
    return new TailCorrection(seen, excess, squares, end - start, end * end - start * start);
  }

  /** Assumes that a range's rows thin out by a power law, down to one at its far end. */
  private static double rowsBeyond(double distance, double near, double far, double rows) {
    return near > 0 && rows > 1
        ? Math.pow(rows, Math.log(far / distance) / Math.log(far / near))
        : rows * (far - distance) / (far - near);
  }

  /**
   * What a group may lack in its sum. Any group may own the farthest.
   *
   * @param share the group's of the rows that the statistics describe
   * @param mostRows how many of its rows the sample can have missed. If statistics show more beyond
   *     the value seen, a filter or a join has kept them out
   */
  double sum(double share, double mostRows) {
    return Math.max(Math.min(share * excess, mostRows * farthest), farthest);
  }

  /** Likewise in its sum of squared deviations. */
  double sumOfSquares(double share, double mostRows) {
    return Math.max(Math.min(share * squares, mostRows * farthestSquare), farthestSquare);
  }

  /**
   * Times {@link io.ogive.exec.online.sample.EstimatedTotals#unmetLumps}, this bounds what the
   * lumps lack in their sum even if the largest have the farthest values: Cauchy and Schwarz's
   * inequality.
   */
  double sumPerLump() {
    return Math.sqrt(excess * farthest);
  }

  /** Likewise in their sum of squared deviations. */
  double squaresPerLump() {
    return Math.sqrt(squares * farthestSquare);
  }
}
