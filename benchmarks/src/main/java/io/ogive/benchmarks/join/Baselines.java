package io.ogive.benchmarks.join;

import io.ogive.core.vector.Hashing;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The two earlier methods with which Poosala and Ioannidis compare HISH. Each makes its split
 * table, and the input plus output rows of each worker are counted from the inputs' exact
 * frequencies.
 */
record Baselines(SkewedInput probe, SkewedInput build, int workers) {
  /** As many as HISH has. */
  private static final int PARTS_PER_WORKER = 64;

  /** VPP's sample has this many rows for each range. */
  private static final int SAMPLES_PER_PART = 10;

  /** ABJ+ counts the build side's hash buckets, and gives each, largest first, to the emptiest. */
  double[] adaptiveBuckets() {
    int buckets = workers * PARTS_PER_WORKER;
    long[] built = new long[buckets];
    double[] rows = new double[buckets];
    for (int rank = 0; rank < build.keys(); rank++) {
      int bucket = Math.floorMod(Hashing.ofLong(SkewedInput.key(rank)), buckets);
      built[bucket] += build.count(rank);
      rows[bucket] += rows(build.count(rank), probe.count(rank));
    }
    long[] placed = new long[workers];
    double[] loads = new double[workers];
    for (int bucket :
        IntStream.range(0, buckets)
            .boxed()
            .sorted(Comparator.comparingLong(each -> -built[each]))
            .toList()) {
      int worker =
          IntStream.range(0, workers)
              .boxed()
              .min(Comparator.comparingLong(each -> placed[each]))
              .orElseThrow();
      placed[worker] += built[bucket];
      loads[worker] += rows[bucket];
    }
    return loads;
  }

  /**
   * VPP cuts a sorted sample of the more skewed input into equal ranges, and deals them out in
   * turn. A key in several ranges is divided among them, and the other input's rows of it are
   * copied.
   */
  double[] virtualProcessors() {
    boolean swapped = probe.heaviestShare() > build.heaviestShare();
    SkewedInput sampled = swapped ? probe : build;
    SkewedInput other = swapped ? build : probe;
    int ranges = workers * PARTS_PER_WORKER;
    long[] sample =
        sampled.shuffledRanks().stream()
            .limit((long) ranges * SAMPLES_PER_PART)
            .mapToLong(SkewedInput::key)
            .sorted()
            .toArray();
    double[] loads = new double[workers];
    for (int rank = 0; rank < sampled.keys(); rank++) {
      long key = SkewedInput.key(rank);
      int from = Math.min(below(sample, key), sample.length - 1);
      int to = Math.max(from + 1, below(sample, key + 1));
      BitSet takers = new BitSet();
      for (int position = from; position < to; position++) {
        int worker = position * ranges / sample.length % workers;
        takers.set(worker);
        loads[worker] += sampled.count(rank) * (1.0 + other.count(rank)) / (to - from);
      }
      int copied = other.count(rank);
      takers.stream().forEach(worker -> loads[worker] += copied);
    }
    return loads;
  }

  private static double rows(double first, double second) {
    return first + second + first * second;
  }

  /** How many of the sorted values are less than the key. */
  private static int below(long[] sorted, long key) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
