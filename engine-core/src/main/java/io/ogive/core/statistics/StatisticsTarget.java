package io.ogive.core.statistics;

import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.type.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How fine one table's statistics are. With memory enough they are as fine as is of use.
 *
 * @param sampleDivisor what the caps of the row sample are divided by
 * @param counters per column, for finding its frequent values; a power of two
 * @param sketchPrecision the logarithm of the registers in a column's distinct-count sketch
 * @param buckets in a histogram that no user chose
 */
record StatisticsTarget(int sampleDivisor, int counters, int sketchPrecision, int buckets) {
  /** A bucket or a frequent value, with its boxed values and its stored form. */
  static final int BYTES_PER_BUCKET = 128;

  static final int FEWEST_BUCKETS = 4;

  /** 128 registers, for a standard error of 7%. */
  static final int LEAST_PRECISION = 7;

  /** Counters for all columns together: a narrow table gets the most per column that is of use. */
  private static final int COUNTERS = 1 << 17;

  private static final int MOST_COUNTERS_PER_COLUMN = 1 << 14;
  private static final int AMPLE_COUNTERS_PER_COLUMN = 1 << 8;
  private static final int FEWEST_COUNTERS = 8;

  /** Leaves 256 rows, in 24 kB at most. */
  private static final int GREATEST_DIVISOR = 128;

  static StatisticsTarget finest(List<Type> types) {
    int share = Integer.highestOneBit(COUNTERS / Math.max(1, types.size()));
    return new StatisticsTarget(
        1,
        Math.max(AMPLE_COUNTERS_PER_COLUMN, Math.min(MOST_COUNTERS_PER_COLUMN, share)),
        DistinctCounter.PRECISION,
        HistogramChoice.DEFAULT_BUCKETS);
  }

  /** Halves whichever part saves most, until one collector fits or nothing can shrink further. */
  static StatisticsTarget within(long bytes, List<Type> types) {
    StatisticsTarget resolution = finest(types);
    while (resolution.memoryBytes(types) > bytes) {
      Optional<StatisticsTarget> coarser =
          resolution.halvings().min(Comparator.comparingLong(each -> each.memoryBytes(types)));
      if (coarser.isEmpty()) {
        break;
      }
      resolution = coarser.get();
    }
    return resolution;
  }

  private Stream<StatisticsTarget> halvings() {
    return Stream.of(
            new StatisticsTarget(2 * sampleDivisor, counters, sketchPrecision, buckets),
            new StatisticsTarget(sampleDivisor, counters / 2, sketchPrecision, buckets),
            new StatisticsTarget(sampleDivisor, counters, sketchPrecision - 1, buckets),
            new StatisticsTarget(sampleDivisor, counters, sketchPrecision, buckets / 2))
        .filter(
            each ->
                each.sampleDivisor <= GREATEST_DIVISOR
                    && each.counters >= FEWEST_COUNTERS
                    && each.sketchPrecision >= LEAST_PRECISION
                    && each.buckets >= FEWEST_BUCKETS);
  }

  /** The most memory that a collector and its result hold, which only a large table reaches. */
  long memoryBytes(List<Type> types) {
    long bytes = RowSampler.memoryBytes(types) / sampleDivisor;
    for (Type type : types) {
      bytes +=
          DistinctCounter.memoryBytes(sketchPrecision)
              + ValueCounter.memoryBytes(type, counters)
              + (long) buckets * BYTES_PER_BUCKET;
    }
    return bytes;
  }
}
