package io.ogive.core.histogram;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the runs of measures whose squared differences from their means have the least sum. */
final class LeastVariance {
  /** Up to this many values the result is exact, for half a million steps per bucket. */
  private static final int EXACT_VALUES = 1024;

  /** The greatest measure is scaled to this: sums of squares neither overflow nor vanish. */
  private static final double SCALE = 1e140;

  /** A run of measures. Runs are united without the cancellation that prefix sums suffer from. */
  private record Run(double count, double mean, double error) {
    static final Run EMPTY = new Run(0, 0, 0);

    Run plus(Run other) {
      double gap = other.mean - mean;
      double share = other.count / Math.max(1, count + other.count);
      return new Run(
          count + other.count, mean + gap * share, error + other.error + gap * gap * count * share);
    }
  }

  private LeastVariance() {}

  /** Where the runs start, by dynamic programming. There are more measures than buckets. */
  static BitSet starts(double[] measures, int buckets) {
    int[] edges = edges(measures, Math.max(EXACT_VALUES, 2 * buckets));
    Run[] values = runs(measures);
    int size = edges.length - 1;
    Run[] cells = new Run[size];
    Arrays.setAll(
        cells, i -> Arrays.stream(values, edges[i], edges[i + 1]).reduce(Run.EMPTY, Run::plus));

    // least[k][end] is the error of the first `end` cells in at most k + 1 runs, of which the last
    // starts at from[k][end].
    double[][] least = new double[buckets][size + 1];
    int[][] from = new int[buckets][size + 1];
    double[] lastRun = new double[size];
    for (int end = 1; end <= size; end++) {
      Run run = Run.EMPTY;
      for (int start = end - 1; start >= 0; start--) {
        run = run.plus(cells[start]);
        lastRun[start] = run.error;
      }
      least[0][end] = run.error;
      for (int k = 1; k < buckets; k++) {
        int start = bestStart(least[k - 1], lastRun, end);
        from[k][end] = start;
        least[k][end] = least[k - 1][start] + lastRun[start];
      }
    }
    BitSet starts = new BitSet();
    for (int k = buckets - 1, end = size; end > 0; k--) {
      end = from[k][end];
      starts.set(edges[end]);
    }
    return starts;
  }

  /** The last run only worsens as it grows, so the search ends once it alone is too costly. */
  private static int bestStart(double[] before, double[] lastRun, int end) {
    int best = end - 1;
    double least = Double.POSITIVE_INFINITY;
    for (int start = end - 1; start >= 0 && lastRun[start] <= least; start--) {
      double error = before[start] + lastRun[start];
      if (error <= least) {
        least = error;
        best = start;
      }
    }
    return best;
  }

  /** The places where a run may start or end. Too many are coarsened to jumps and an even grid. */
  private static int[] edges(double[] measures, int cells) {
    if (measures.length <= cells) {
      return IntStream.rangeClosed(0, measures.length).toArray();
    }
    int half = cells / 2;
    BitSet edges = PartitionConstraint.greatestDifferences(measures, half);
    for (long step = 0; step <= half; step++) {
      edges.set((int) (step * measures.length / half));
    }
    return edges.stream().toArray();
  }

  /** The start of the run of this length that has the least error. */
  static int window(double[] measures, int length) {
    Run[] values = runs(measures);
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    // Each window is a suffix of one block of that length and a prefix of the next.
    for (int block = 0; block + length <= values.length; block += length) {
      Run[] suffixes = Arrays.copyOfRange(values, block, block + length);
      for (int i = length - 2; i >= 0; i--) {
        suffixes[i] = suffixes[i].plus(suffixes[i + 1]);
      }
      Run prefix = Run.EMPTY;
      for (int i = 0; i < length && block + i + length <= values.length; i++) {
        prefix = i == 0 ? prefix : prefix.plus(values[block + length + i - 1]);
        double error = suffixes[i].plus(prefix).error;
        if (error <= least) {
          least = error;
          best = block + i;
        }
      }
    }
    return best;
  }

  private static Run[] runs(double[] measures) {
    double greatest = Arrays.stream(measures).reduce(Double.MIN_NORMAL, Math::max);
    return Arrays.stream(measures)
        .mapToObj(measure -> new Run(1, measure / greatest * SCALE, 0))
        .toArray(Run[]::new);
  }
}
