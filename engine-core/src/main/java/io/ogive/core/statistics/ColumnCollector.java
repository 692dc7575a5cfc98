package io.ogive.core.statistics;

import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.histogram.HistogramKind;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the statistics of one column. */
final class ColumnCollector {
  /** Twenty rows a bucket. Sorting more boxed values would be a large part of a load. */
  private static final int BOXED_HISTOGRAM_ROWS = 20 * HistogramChoice.DEFAULT_BUCKETS;

  private final Type type;
  private final int buckets;
  private final DistinctCounter distinctCounter;
  private final ValueCounter counter;
  private long nullRows;
  private long textBytes;
  // Of longs, or of doubles as ordered bits. Until there is a value, least is above greatest.
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  ColumnCollector(Type type, StatisticsTarget resolution) {
    this.type = type;
    this.buckets = resolution.buckets();
    this.distinctCounter = new DistinctCounter(resolution.sketchPrecision());
    this.counter = new ValueCounter(resolution.counters());
  }

  /** Whether the sketch can do without the next rows, which saves hashing most of them. */
  boolean isSettled() {
    return counter.isSettled();
  }

  void addToSketch(Vector vector, long[] hashes, int size) {
    distinctCounter.add(hashes, vector.nulls(), size);
  }

  void add(Vector vector, int size, long random, StrideSampler draws) {
    long[] nulls = vector.nulls();
    switch (type.layout()) {
      case LONG -> widenRange(((LongVector) vector).values(), nulls, size);
      case DOUBLE -> widenRange(((DoubleVector) vector).values(), nulls, size);
      case WIDE -> {}
      case TEXT, BYTES, JSONB, ARRAY, STRUCT -> textBytes += vector.byteCount(0, size);
    }
    nullRows += NullBits.count(nulls, size);
    counter.add(vector, size, random, draws);
  }

  private void widenRange(long[] values, long @Nullable [] nulls, int size) {
    for (int row = 0; row < size; row++) {
      long value = values[row];
      if ((value < least || value > greatest) && !NullBits.get(nulls, row)) {
        include(value);
      }
    }
  }

  private void widenRange(double[] values, long @Nullable [] nulls, int size) {
    for (int row = 0; row < size; row++) {
      long value = Values.orderedBits(values[row]);
      if ((value < least || value > greatest) && !NullBits.get(nulls, row)) {
        include(value);
      }
    }
  }

  private void include(long value) {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }

  void merge(ColumnCollector other) {
    distinctCounter.merge(other.distinctCounter);
    counter.merge(other.counter);
    nullRows += other.nullRows;
    textBytes += other.textBytes;
    least = Math.min(least, other.least);
    greatest = Math.max(greatest, other.greatest);
  }

  ColumnStatistics finish(
      long rows, RowSample sample, int ordinal, @Nullable HistogramChoice choice) {
    double valueRows = (double) (rows - nullRows);
    boolean wholeTable = sample.uniformRows() == rows;
    List<ValueCount> sampled =
        counter.hasFewValues() && counter.isExact()
            ? List.of()
            : sampledValues(sample, ordinal, wholeTable);
    double distinct = distinct(valueRows, sampled, wholeTable);
    List<ValueCount> frequent = counter.frequentValues(valueRows, distinct);

    Set<Object> listed = new HashSet<>();
    double otherRows = valueRows;
    for (ValueCount value : frequent) {
      listed.add(value.value());
      otherRows -= value.rows();
    }
    List<ValueCount> others =
        sampled.stream().filter(value -> !listed.contains(value.value())).toList();
    Histogram histogram =
        scaleUp(
            HistogramKind.defaultFor(type).build(others, buckets),
            Math.max(0, otherRows),
            distinct - frequent.size());

    List<Object> extremes = new ArrayList<>(listed);
    if (least <= greatest) {
      extremes.addAll(List.of(box(least), box(greatest)));
    } else if (!sampled.isEmpty()) {
      extremes.addAll(List.of(sampled.get(0).value(), sampled.get(sampled.size() - 1).value()));
    }
    ColumnStatistics column =
        new ColumnStatistics(
            nullRows,
            distinct,
            extremes.stream().min(Values::compare).orElse(null),
            extremes.stream().max(Values::compare).orElse(null),
            RowSampler.fixedWidth(type) + (double) textBytes / Math.max(1, rows),
            frequent,
            histogram,
            distinctCounter.sketch(),
            null);
    return choice == null ? column : ChosenHistogram.of(column, others, choice);
  }

  private Object box(long bound) {
    return type.layout() == Layout.DOUBLE ? (Object) Values.fromOrderedBits(bound) : (Object) bound;
  }

  private double distinct(double valueRows, List<ValueCount> sampled, boolean wholeTable) {
    if (counter.isExact()) {
      return counter.size();
    }
    if (wholeTable) {
      return sampled.size();
    }
    double estimate = distinctCounter.sketch().getDistinctCountEstimate();
    // A count this close to the rows may well be that of a unique column.
    double tolerance = distinctCounter.tolerance();
    if (estimate >= valueRows * (1 - tolerance)
        && sampled.stream().allMatch(value -> value.rows() == 1)) {
      return valueRows;
    }
    if (!counter.hasEvicted() && estimate <= counter.size() * (1 + tolerance)) {
      return Math.max(counter.size(), sampled.size());
    }
    return Math.min(valueRows, Math.max(sampled.size(), Math.rint(estimate)));
  }

  /** The values of the uniform sample, ascending, with their counts in it. */
  private List<ValueCount> sampledValues(RowSample sample, int ordinal, boolean wholeTable) {
    if (least <= greatest) {
      return sampledNumbers(sample, ordinal);
    }
    Map<Object, int[]> counts = new HashMap<>();
    int step = wholeTable ? 1 : Math.max(1, sample.uniformRows() / BOXED_HISTOGRAM_ROWS);
    for (int row = 0; row < sample.uniformRows(); row += step) {
      Object value = sample.value(ordinal, row);
      if (value != null) {
        counts.computeIfAbsent(value, first -> new int[1])[0]++;
      }
    }
    List<ValueCount> values = new ArrayList<>(counts.size());
    counts.forEach((value, count) -> values.add(new ValueCount(value, count[0])));
    values.sort((left, right) -> Values.compare(left.value(), right.value()));
    return values;
  }

  /** The same for longs and doubles, which sort several times faster unboxed. */
  private List<ValueCount> sampledNumbers(RowSample sample, int ordinal) {
    long[] numbers = new long[sample.uniformRows()];
    int count = 0;
    for (int row = 0; row < numbers.length; row++) {
      Vector vector = sample.batches().get(row / Batch.MAX_ROWS).column(ordinal);
      int at = row % Batch.MAX_ROWS;
      if (!vector.isNull(at)) {
        numbers[count++] =
            vector instanceof LongVector longs
                ? longs.values()[at]
                : Values.orderedBits(((DoubleVector) vector).values()[at]);
      }
    }
    RadixSort.sort(numbers, count);
    List<ValueCount> values = new ArrayList<>();
    for (int start = 0, end = 0; start < count; start = end) {
      while (end < count && numbers[end] == numbers[start]) {
        end++;
      }
      values.add(new ValueCount(box(numbers[start]), end - start));
    }
    return values;
  }

  /**
   * Turns a sample's histogram into the table's. Values that the sample missed go to the buckets in
   * proportion to those that it met.
   */
  private static Histogram scaleUp(Histogram sampled, double rows, double distinct) {
    double rowsFactor = rows / sampled.rows();
    double distinctFactor =
        Math.max(1, distinct / sampled.buckets().stream().mapToDouble(Bucket::distinct).sum());
    List<Bucket> buckets = new ArrayList<>();
    for (Bucket bucket : sampled.buckets()) {
      double bucketRows = bucket.rows() * rowsFactor;
      buckets.add(
          new Bucket(
              bucket.low(),
              bucket.high(),
              bucketRows,
              Math.max(1, Math.min(bucketRows, bucket.distinct() * distinctFactor))));
    }
    return new Histogram(sampled.kind(), List.copyOf(buckets));
  }
}
