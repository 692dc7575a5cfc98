package io.ogive.core.statistics;

import com.google.common.primitives.Ints;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a column's frequent values and counts them, in a bounded hash table.
 *
 * <p>When the table is full its lighter half is evicted. Evicted counts are summed by hash in
 * {@code evicted}, and a value that comes back inherits its cell's excess over the average cell. So
 * a value too rare to survive one round still builds up a count and gets in, and the table finds
 * about half as many values as it has counters, where Misra-Gries would need many times more.
 *
 * <p>Counting every row would be the greatest cost of statistics. After the first rows only one in
 * each {@code stride} is counted, with that weight.
 */
final class ValueCounter {
  /** A column with no more values than this lists them all, and needs no histogram. */
  private static final int FEW_VALUES = 256;

  /** The most values listed: those past it add little to what a join can keep resident. */
  private static final int MOST_FREQUENT = 4096;

  /** A value is frequent if it has this many times the rows of the average value not yet listed. */
  private static final double FREQUENT_RATIO = 1.25;

  /** Fewer sightings say nothing, however much each weighs. */
  private static final int FEWEST_HITS = 4;

  /** The rows counted one by one, which keeps the counts of a modest table exact. */
  private static final int EXACT_ROWS = 1 << 16;

  /** After those, the rows counted each time before the stride doubles. */
  private static final int ROWS_PER_STRIDE = 1 << 14;

  /** So many counted rows without a new value leave, by Good-Turing, few rows to unknown ones. */
  private static final int SETTLED_ROWS = 1 << 13;

  /** For a column whose values all fit the table, and so are each met often. */
  private static final int SMALL_DOMAIN_STRIDE = 32;

  /** The 4,096th of a million Zipf keys is then still met twice per million rows. */
  private static final int SKEWED_STRIDE = 8;

  /** For a column that fills the table without any value standing out. */
  private static final int FLAT_STRIDE = 128;

  /** Where values hardly repeat, the stride gets there in steps of this factor. */
  private static final int UNIQUE_STRIDE_FACTOR = 16;

  /** A value stands out if it was met this often, and has this many times the median's rows. */
  private static final int SKEWED_HITS = 16;

  private static final int SKEWED_RATIO = 4;

  /** Text kept per counter, on average; values that do not fit are counted but cannot be listed. */
  private static final int TEXT_PER_COUNTER = 32;

  /** While there is room for them. A probe that goes on past its first slot is mispredicted. */
  private static final int SLOTS_PER_ENTRY = 32;

  /** With fewer, the values that share a cell would hide each other's excess. */
  private static final int CELLS_PER_COUNTER = 4;

  /** The arrays below, and one boxed number. */
  private static final int BYTES_PER_COUNTER = 68;

  private static final int STRING_OVERHEAD = 32;

  private final int capacity;

  /** Open addressing: an entry's position plus one, or 0. Never more than half full. */
  private int[] slots = new int[2];

  private long[] hashes = new long[1];
  private float[] inherited = new float[1];
  private long[] counts = new long[1];
  private int[] hits = new int[1];
  private @Nullable Object[] values = new Object[1];
  private int size;
  private int textLength;
  private float[] evicted = {};
  private double evictedRows;

  /** A power of two. */
  private int stride = 1;

  private int countedAtStride;
  private long countedSinceNew;
  private boolean skippedRows;

  /** The capacity is a power of two. */
  ValueCounter(int capacity) {
    this.capacity = capacity;
  }

  static long memoryBytes(Type type, int capacity) {
    boolean large = !type.layout().isFixed() || type.layout() == Layout.WIDE;
    return (long) capacity * (BYTES_PER_COUNTER + (large ? STRING_OVERHEAD + TEXT_PER_COUNTER : 0));
  }

  /** One form for boxed values that are equal in SQL. */
  private static Object canonical(Object value) {
    return value instanceof Double number ? (Object) (number + 0.0) : value;
  }

  int size() {
    return size;
  }

  /** Whether every value met will be listed as frequent. */
  boolean hasFewValues() {
    return !hasEvicted()
        && size <= FEW_VALUES
        && Arrays.stream(values, 0, size).allMatch(Objects::nonNull);
  }

  boolean hasEvicted() {
    return evicted.length > 0;
  }

  /** Whether every value is here with its true count. */
  boolean isExact() {
    return !hasEvicted() && !skippedRows;
  }

  /** Whether new values have stopped coming, so that those not yet met hold very few rows. */
  boolean isSettled() {
    return stride > 1 && !hasEvicted() && countedSinceNew >= SETTLED_ROWS;
  }

  void add(Vector vector, int rows, long random, StrideSampler draws) {
    int step = stride;
    skippedRows |= step > 1;
    int count = draws.draw(vector, rows, step, random);
    for (int i = 0; i < count; i++) {
      countedSinceNew++;
      int entry = entryFor(draws.hash(i));
      counts[entry] += step;
      // Among many values most are met only once, and not worth an object.
      if (++hits[entry] <= FEWEST_HITS
          && hits[entry] >= (hasEvicted() ? FEWEST_HITS : size > FEW_VALUES ? 2 : 1)
          && values[entry] == null
          && mayFit(vector, draws.row(i))) {
        keepValue(entry, vector.get(draws.row(i)));
      }
    }
    countedAtStride += rows / step;
    if (countedAtStride >= (step == 1 ? EXACT_ROWS : ROWS_PER_STRIDE)) {
      countedAtStride = 0;
      stride =
          Math.max(
              stride, Math.min(hasEvicted() ? SKEWED_STRIDE : SMALL_DOMAIN_STRIDE, 2 * stride));
    }
  }

  private int entryFor(long hash) {
    int mask = slots.length - 1;
    for (int slot = (int) hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (hashes[slots[slot] - 1] == hash) {
        return slots[slot] - 1;
      }
    }
    return insert(hash);
  }

  private int insert(long hash) {
    if (size == capacity) {
      evictLighterHalf();
    } else if (size == hashes.length) {
      grow();
    }
    int entry = size++;
    countedSinceNew = 0;
    hashes[entry] = hash;
    counts[entry] = 0;
    hits[entry] = 0;
    values[entry] = null;
    inherited[entry] = evictedRowsOf(hash);
    link(entry);
    return entry;
  }

  private void link(int entry) {
    int mask = slots.length - 1;
    int slot = (int) hashes[entry] & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = entry + 1;
  }

  /** Spares making a String of text that is too long to keep. A char has three bytes at most. */
  private boolean mayFit(Vector vector, int row) {
    return vector.byteCount(row, 1) / 3 <= capacity * TEXT_PER_COUNTER - textLength;
  }

  private void keepValue(int entry, @Nullable Object value) {
    int length = Ints.saturatedCast(Values.variableBytes(value));
    if (value != null && length <= capacity * TEXT_PER_COUNTER - textLength) {
      values[entry] = canonical(value);
      textLength += length;
    }
  }

  private void grow() {
    int length = 2 * hashes.length;
    hashes = Arrays.copyOf(hashes, length);
    inherited = Arrays.copyOf(inherited, length);
    counts = Arrays.copyOf(counts, length);
    hits = Arrays.copyOf(hits, length);
    values = Arrays.copyOf(values, length);
    if (slots.length < 2 * capacity) {
      slots = new int[Math.min(2 * capacity, SLOTS_PER_ENTRY * length)];
      for (int entry = 0; entry < size; entry++) {
        link(entry);
      }
    }
  }

  private int cell(long hash) {
    return (int) (hash >>> 16) & (evicted.length - 1);
  }

  private float evictedRowsOf(long hash) {
    return hasEvicted()
        ? (float) Math.max(0, evicted[cell(hash)] - evictedRows / evicted.length)
        : 0;
  }

  private double rows(int entry) {
    return counts[entry] + (double) inherited[entry];
  }

  private void evictLighterHalf() {
    if (!hasEvicted()) {
      evicted = new float[capacity * CELLS_PER_COUNTER];
    }
    double median = approximateMedian();
    int kept = 0;
    boolean skewed = false;
    boolean repeats = false;
    textLength = 0;
    Arrays.fill(slots, 0);
    for (int entry = 0; entry < size; entry++) {
      skewed |= hits[entry] >= SKEWED_HITS && rows(entry) > SKEWED_RATIO * median;
      repeats |= hits[entry] >= SKEWED_HITS / 2;
      if (rows(entry) > median && kept < capacity - capacity / 4) {
        move(entry, kept++);
      } else {
        evicted[cell(hashes[entry])] += (float) counts[entry];
        evictedRows += (double) counts[entry];
      }
    }
    Arrays.fill(values, kept, size, null);
    size = kept;
    int longer = (repeats ? 2 : UNIQUE_STRIDE_FACTOR) * stride;
    stride = skewed ? Math.min(SKEWED_STRIDE, stride) : Math.min(FLAT_STRIDE, longer);
  }

  private double approximateMedian() {
    double[] probes = new double[FEW_VALUES];
    Arrays.setAll(probes, i -> rows(i * size / probes.length));
    Arrays.sort(probes);
    return probes[probes.length / 2];
  }

  private void move(int from, int to) {
    hashes[to] = hashes[from];
    inherited[to] = inherited[from];
    counts[to] = counts[from];
    hits[to] = hits[from];
    values[to] = values[from];
    textLength += (int) Values.variableBytes(values[to]);
    link(to);
  }

  void merge(ValueCounter other) {
    skippedRows |= other.skippedRows;
    for (int entry = 0; entry < size; entry++) {
      inherited[entry] += other.evictedRowsOf(hashes[entry]);
    }
    if (other.hasEvicted()) {
      if (!hasEvicted()) {
        evicted = new float[other.evicted.length];
      }
      for (int cell = 0; cell < evicted.length; cell++) {
        evicted[cell] += other.evicted[cell];
      }
      evictedRows += other.evictedRows;
    }
    for (int theirs = 0; theirs < other.size; theirs++) {
      long hash = other.hashes[theirs];
      int entry = entryFor(hash);
      // What they inherited on arrival is better evidence than their cell, which has since grown.
      inherited[entry] =
          Math.max(0, inherited[entry] - other.evictedRowsOf(hash)) + other.inherited[theirs];
      counts[entry] += other.counts[theirs];
      hits[entry] += other.hits[theirs];
      if (values[entry] == null) {
        keepValue(entry, other.values[theirs]);
      }
    }
  }

  /**
   * The values that stand out, most frequent first, given the column's rows and distinct values
   * without NULL.
   */
  List<ValueCount> frequentValues(double totalRows, double distinct) {
    boolean listAll = hasFewValues();
    List<Integer> candidates =
        IntStream.range(0, size)
            .filter(entry -> values[entry] != null && (listAll || surelyMoreThan(entry, 1)))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(this::rows)
                    .reversed()
                    .thenComparingLong(entry -> hashes[entry]))
            .toList();
    List<ValueCount> frequent = new ArrayList<>();
    double listedRows = 0;
    for (int entry : candidates) {
      double average =
          Math.max(1, (totalRows - listedRows) / Math.max(1, distinct - frequent.size()));
      if (frequent.size() < MOST_FREQUENT
          && (listAll || surelyMoreThan(entry, FREQUENT_RATIO * average))) {
        frequent.add(new ValueCount(Objects.requireNonNull(values[entry]), rows(entry)));
        listedRows += rows(entry);
      }
    }
    // Weighted counts add up only roughly, and every value not listed has a row at least.
    double available = totalRows - Math.max(0, distinct - frequent.size());
    double factor =
        listedRows > available || frequent.size() >= distinct ? available / listedRows : 1;
    return frequent.stream()
        .map(value -> new ValueCount(value.value(), value.rows() * factor))
        .toList();
  }

  private boolean surelyMoreThan(int entry, double threshold) {
    boolean exact = counts[entry] == hits[entry] && inherited[entry] == 0;
    // A count from n sightings has a relative error of 1 / sqrt(n). This allows for 1.5 of those.
    return exact
        ? rows(entry) > threshold
        : hits[entry] >= FEWEST_HITS
            && rows(entry) * (1 - 1.5 / Math.sqrt(hits[entry])) > threshold;
  }
}
