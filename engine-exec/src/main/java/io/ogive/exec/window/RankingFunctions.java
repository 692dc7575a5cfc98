package io.ogive.exec.window;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;

/** The functions of a row's place in its partition. */
final class RankingFunctions {
  private RankingFunctions() {}

  static Vector rowNumber(WindowPositions rows) {
    long[] starts = rows.partitionStarts();
    long[] numbers = new long[rows.size()];
    long first = rows.first();
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = first + row - starts[row] + 1;
    }
    return new LongVector(numbers, null);
  }

  static Vector rank(WindowPositions rows) {
    long[] starts = rows.partitionStarts();
    long[] peers = rows.peerStarts();
    long[] ranks = new long[rows.size()];
    for (int row = 0; row < ranks.length; row++) {
      ranks[row] = peers[row] - starts[row] + 1;
    }
    return new LongVector(ranks, null);
  }

  static Vector denseRank(WindowPositions rows) {
    return rows.vector(BoundaryColumns.PEER_GROUP);
  }

  static Vector percentRank(WindowPositions rows) {
    return shareBefore(rows, rows.peerStarts(), 1);
  }

  static Vector cumulativeDistribution(WindowPositions rows) {
    return shareBefore(rows, rows.peerEnds(), 0);
  }

  private static Vector shareBefore(WindowPositions rows, long[] positions, int uncounted) {
    long[] starts = rows.partitionStarts();
    long[] ends = rows.partitionEnds();
    double[] shares = new double[rows.size()];
    for (int row = 0; row < shares.length; row++) {
      shares[row] =
          (double) (positions[row] - starts[row])
              / (double) Math.max(1, ends[row] - starts[row] - uncounted);
    }
    return new DoubleVector(shares, null);
  }

  /** The first row of a partition says how many buckets it has. */
  static WindowEvaluator ntile(WindowCallContext site) {
    ValueFetcher fetcher = new ValueFetcher(site.argument(0), site.buffer());
    return rows -> {
      long[] starts = rows.partitionStarts();
      long[] ends = rows.partitionEnds();
      LongVector counts = (LongVector) fetcher.fetch(starts, rows.size(), null);
      long[] buckets = new long[rows.size()];
      for (int row = 0; row < buckets.length; row++) {
        if (!counts.isNull(row)) {
          buckets[row] =
              bucket(
                  rows.first() + row - starts[row], ends[row] - starts[row], counts.values()[row]);
        }
      }
      return new LongVector(buckets, counts.nulls());
    };
  }

  /** The rows that do not divide evenly go to the first buckets, one each. */
  private static long bucket(long row, long rows, long buckets) {
    if (buckets <= 0) {
      throw new OgiveException(
          ErrorCode.INVALID_NTILE_ARGUMENT, "argument of ntile must be greater than zero");
    }
    long size = rows / buckets;
    long larger = rows % buckets;
    return 1 + (row < larger * (size + 1) ? row / (size + 1) : (row - larger) / size);
  }
}
