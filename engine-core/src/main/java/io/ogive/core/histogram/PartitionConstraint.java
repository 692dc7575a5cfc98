package io.ogive.core.histogram;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** The rule that shares values out among buckets. */
public enum PartitionConstraint {
  /** One bucket holds everything. */
  TRIVIAL,
  /** The buckets' measures have about equal sums. */
  EQUI_SUM,
  /** Boundaries go where neighbours differ most. */
  MAXDIFF,
  /** The squared differences from the buckets' means have the least sum. */
  V_OPTIMAL,
  /** A value with more than a bucket's share stands alone, and the rest are equi-sum. */
  COMPRESSED,
  /** Boundaries are the knots of a piecewise linear fit. */
  SPLINE,
  /** Values at both ends stand alone, chosen so that the one bucket between varies least. */
  V_OPTIMAL_END_BIASED,
  /** The first values stand alone, and the rest share a bucket. */
  HIGH_BIASED;

  /** For each value the number of its bucket, below {@code buckets}. Some may stay empty. */
  int[] partition(double[] measures, double[] spreads, int buckets) {
    int size = measures.length;
    if (size <= buckets && this != TRIVIAL && this != EQUI_SUM) {
      return IntStream.range(0, size).toArray();
    }
    return switch (this) {
      case TRIVIAL -> new int[size];
      case EQUI_SUM -> equiSum(measures, buckets);
      case MAXDIFF -> numbered(greatestDifferences(measures, buckets - 1), size);
      case V_OPTIMAL -> numbered(LeastVariance.starts(measures, buckets), size);
      case COMPRESSED -> compressed(measures, buckets);
      case SPLINE -> numbered(Spline.starts(measures, spreads, buckets), size);
      case V_OPTIMAL_END_BIASED ->
          biased(LeastVariance.window(measures, size - buckets + 1), size, buckets);
      case HIGH_BIASED -> biased(buckets - 1, size, buckets);
    };
  }

  /** Numbers the runs of values, given where each but the first starts. */
  private static int[] numbered(BitSet starts, int size) {
    int[] numbers = new int[size];
    for (int i = 1; i < size; i++) {
      numbers[i] = numbers[i - 1] + (starts.get(i) ? 1 : 0);
    }
    return numbers;
  }

  private static int[] equiSum(double[] measures, int buckets) {
    double total = Math.max(Double.MIN_NORMAL, Arrays.stream(measures).sum());
    int[] numbers = new int[measures.length];
    double before = 0;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Math.min(buckets - 1, (int) (before / total * buckets + Axis.ROUNDING));
      before += measures[i];
    }
    return numbers;
  }

  /** At most so many positions, whose measures differ most from the one before. */
  static BitSet greatestDifferences(double[] measures, int count) {
    double[] differences = new double[measures.length - 1];
    Arrays.setAll(differences, i -> Math.abs(measures[i + 1] - measures[i]));
    double greatestLeftOut = greatestAfter(differences, count);
    BitSet starts = new BitSet();
    IntStream.range(0, differences.length)
        .filter(i -> differences[i] > greatestLeftOut)
        .forEach(i -> starts.set(i + 1));
    // Of equal differences, evenly spaced ones are taken, lest all lie in the first region.
    int[] tied =
        IntStream.range(0, differences.length)
            .filter(i -> greatestLeftOut > 0 && differences[i] == greatestLeftOut)
            .toArray();
    int spare = tied.length == 0 ? 0 : count - starts.cardinality();
    for (long taken = 1; taken <= spare; taken++) {
      starts.set(tied[(int) (taken * tied.length / (spare + 1))] + 1);
    }
    return starts;
  }

  /** The greatest value but for so many. Most values lose at once to the least that is kept. */
  private static double greatestAfter(double[] values, int count) {
    PriorityQueue<Double> greatest = new PriorityQueue<>();
    for (double value : values) {
      if (greatest.size() <= count) {
        greatest.add(value);
      } else if (Double.compare(value, greatest.element()) > 0) {
        greatest.remove();
        greatest.add(value);
      }
    }
    return greatest.element();
  }

  private static int[] compressed(double[] measures, int buckets) {
    double share = Arrays.stream(measures).sum() / buckets;
    int[] heavy =
        IntStream.range(0, measures.length)
            .filter(i -> measures[i] > share)
            .limit(buckets - 1L)
            .toArray();
    double[] light = measures.clone();
    for (int position : heavy) {
      light[position] = 0;
    }
    int[] numbers = equiSum(light, buckets - heavy.length);
    for (int i = 0; i < heavy.length; i++) {
      numbers[heavy[i]] = buckets - 1 - i;
    }
    return numbers;
  }

  /** Every value stands alone, except those of the one bucket that starts at {@code shared}. */
  private static int[] biased(int shared, int size, int buckets) {
    return IntStream.range(0, size)
        .map(i -> i < shared ? i : Math.max(shared, i - (size - buckets)))
        .toArray();
  }
}
