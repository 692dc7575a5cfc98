package io.ogive.core.statistics;

import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Draws a {@link RowSample}. Each row has a random rank, and one rank per column from the hash of
 * its value; it is kept while any of them is below its limit. Limits only fall, whenever the pool
 * outgrows its caps, so a row once refused is never needed, and two samplers merge by taking the
 * lower limits.
 */
final class RowSampler {
  /** A predicate that passes one row in a thousand is then met about thirty times. */
  static final int UNIFORM_ROWS = 32_768;

  static final int UNIFORM_BYTES = 3 << 20;

  /** Shared equally by the columns that have a key sample. */
  static final int KEY_ROWS = 32_768;

  static final int KEY_BYTES = 4 << 20;

  /** Of one column. Planning takes time for each, and more would tell it little. */
  private static final int MOST_KEYS = 8192;

  /**
   * How far the pool outgrows the caps between trims: more would mean fewer copies but more memory.
   */
  private static final double SLACK = 2;

  private final List<Type> types;
  private final int divisor;
  private final long[] keyLimits;
  private final int fixedRowBytes;
  private long uniformLimit = RowSample.RANKS;
  private BatchBuilder pool;

  /** The pool before the last trim, whose arrays the next one fills again. */
  private BatchBuilder spare;

  private int[] ranks = {};
  private int[] widths = {};
  private long poolBytes;
  private boolean[] wanted = {};
  private int[] selection = {};

  /** All the caps are divided by {@code divisor}. */
  RowSampler(List<Type> types, int divisor) {
    this.types = types;
    this.divisor = divisor;
    this.keyLimits =
        types.stream().mapToLong(type -> mayBeKey(type) ? RowSample.RANKS : 0).toArray();
    this.fixedRowBytes = types.stream().mapToInt(RowSampler::fixedWidth).sum();
    this.pool = new BatchBuilder(types);
    this.spare = new BatchBuilder(types);
  }

  private static boolean mayBeKey(Type type) {
    return type.isInteger()
        || type.layout() == Layout.TEXT
        || (type.kind() == TypeKind.DECIMAL && type.scale() == 0);
  }

  /** The bytes of a value in a vector, besides those of its text. */
  static int fixedWidth(Type type) {
    return Math.max(Long.BYTES, type.layout().rowBytes());
  }

  /** The pool at its fullest, in arrays that grow by doubling, and its spare. */
  static long memoryBytes(List<Type> types) {
    long bytes = UNIFORM_BYTES + KEY_BYTES;
    if (types.stream().allMatch(type -> type.layout().isFixed())) {
      // Two more longs per row stand for its rank, width and place in a sort.
      bytes =
          Math.min(
              bytes,
              (long) (UNIFORM_ROWS + KEY_ROWS)
                  * (2 * Long.BYTES + types.stream().mapToInt(RowSampler::fixedWidth).sum()));
    }
    return (long) (bytes * 3 * SLACK);
  }

  /**
   * Starts on a batch, which is then given to {@link #offerKeys} column by column, and to {@link
   * #finishBatch}.
   */
  void begin(int rows) {
    if (wanted.length < rows) {
      wanted = new boolean[rows];
      selection = new int[rows];
    }
    Arrays.fill(wanted, 0, rows, false);
  }

  boolean samplesKeys(int ordinal) {
    return keyLimits[ordinal] > 0;
  }

  void offerKeys(int ordinal, long[] hashes, int rows) {
    long limit = keyLimits[ordinal];
    for (int row = 0; limit > 0 && row < rows; row++) {
      if (RowSample.rank(hashes[row]) < limit && hashes[row] != Hashing.NULL) {
        wanted[row] = true;
      }
    }
  }

  void finishBatch(Batch batch, long random) {
    List<Vector> texts = textColumns(batch);
    int mostBytes = UNIFORM_BYTES / divisor;
    // A batch of long rows can be many times the caps, so it is taken in pieces.
    for (int row = 0; row < batch.size(); ) {
      makeRoom(batch.size() - row);
      int count = 0;
      for (long bytes = 0; row < batch.size() && bytes < mostBytes; row++) {
        long rank = RowSample.rank(Hashing.ofLong(random + row));
        if (rank >= uniformLimit && !wanted[row]) {
          continue;
        }
        long width = width(texts, row);
        if (width > mostBytes) {
          exclude(batch, row, rank);
        } else {
          ranks[pool.size() + count] = (int) rank;
          widths[pool.size() + count] = (int) width;
          selection[count++] = row;
          bytes += width;
        }
      }
      append(batch, selection, count);
      trimIfFull();
    }
  }

  private static List<Vector> textColumns(Batch batch) {
    return batch.columns().stream().filter(column -> !column.layout().isFixed()).toList();
  }

  private long width(List<Vector> texts, int row) {
    long width = fixedRowBytes;
    for (Vector text : texts) {
      width += text.byteCount(row, 1);
    }
    return width;
  }

  /** Lowers the limits to the ranks of a row that no sample could hold, without copying it. */
  private void exclude(Batch batch, int row, long rank) {
    uniformLimit = Math.min(uniformLimit, rank);
    for (int ordinal = 0; ordinal < keyLimits.length; ordinal++) {
      Vector column = batch.column(ordinal);
      if (keyLimits[ordinal] > 0 && !column.isNull(row)) {
        keyLimits[ordinal] =
            Math.min(keyLimits[ordinal], RowSample.rank(Hashing.ofRow(column, row)));
      }
    }
  }

  private void trimIfFull() {
    if (pool.size() > SLACK * (UNIFORM_ROWS + KEY_ROWS) / divisor
        || poolBytes > SLACK * (UNIFORM_BYTES + KEY_BYTES) / divisor) {
      trim();
    }
  }

  private void makeRoom(int rows) {
    if (pool.size() + rows > ranks.length) {
      ranks = Arrays.copyOf(ranks, 2 * pool.size() + rows);
      widths = Arrays.copyOf(widths, ranks.length);
    }
  }

  /** Adds rows whose ranks and widths are already in place. */
  private void append(Batch batch, int[] rows, int count) {
    int first = pool.size();
    for (int i = 0; i < count; i++) {
      poolBytes += widths[first + i];
    }
    pool.append(batch, rows, count);
  }

  void merge(RowSampler other) {
    // Not afterwards: the last merge is followed by the finish, which copies only what is kept.
    trimIfFull();
    uniformLimit = Math.min(uniformLimit, other.uniformLimit);
    Arrays.setAll(keyLimits, ordinal -> Math.min(keyLimits[ordinal], other.keyLimits[ordinal]));
    int rows = other.pool.size();
    makeRoom(rows);
    System.arraycopy(other.ranks, 0, ranks, pool.size(), rows);
    System.arraycopy(other.widths, 0, widths, pool.size(), rows);
    append(other.pool.view(), Selections.identity(rows), rows);
  }

  private void trim() {
    int[] kept = lowerLimits();
    if (kept.length == pool.size()) {
      return;
    }
    Batch rows = pool.view();
    // The kept rows ascend, so none is overwritten before it has moved.
    for (int i = 0; i < kept.length; i++) {
      ranks[i] = ranks[kept[i]];
      widths[i] = widths[kept[i]];
    }
    BatchBuilder emptied = spare;
    emptied.clear();
    spare = pool;
    pool = emptied;
    poolBytes = 0;
    append(rows, kept, kept.length);
  }

  /** Lowers the limits until the samples fit their caps, and returns the rows still wanted. */
  private int[] lowerLimits() {
    int size = pool.size();
    uniformLimit = limitWithin(ranks, uniformLimit, UNIFORM_ROWS, UNIFORM_BYTES);
    boolean[] kept = new boolean[size];
    markBelow(ranks, uniformLimit, kept);
    if (uniformLimit < RowSample.RANKS) {
      int[][] keyRanks = new int[keyLimits.length][];
      long[] hashes = new long[size];
      Arrays.setAll(
          keyRanks, ordinal -> samplesKeys(ordinal) ? rankBy(ordinal, hashes) : new int[0]);
      long[] limits = shareKeySample(keyRanks);
      for (int ordinal = 0; ordinal < keyLimits.length; ordinal++) {
        keyLimits[ordinal] = limits[ordinal];
        if (limits[ordinal] > 0) {
          markBelow(keyRanks[ordinal], limits[ordinal], kept);
        }
      }
    }
    int[] rows = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      rows[count] = row;
      count += kept[row] ? 1 : 0;
    }
    return Arrays.copyOf(rows, count);
  }

  /**
   * The limits at which the columns fit equal shares. One whose share holds too few values to tell
   * anything leaves it to the others. The poorest go first, since that may save the rest, and all
   * go before any limit falls, since a limit can never rise again.
   */
  private long[] shareKeySample(int[][] keyRanks) {
    int sharers = sharers();
    long[] limits = new long[keyLimits.length];
    long[] values = new long[keyLimits.length];
    List<Integer> poor = new ArrayList<>();
    for (int ordinal = 0; ordinal < limits.length; ordinal++) {
      if (keyLimits[ordinal] > 0) {
        long limit = keyLimit(ordinal, sharers, keyRanks[ordinal]);
        limits[ordinal] = limit;
        values[ordinal] =
            limit == keyLimits[ordinal]
                ? SampledKeys.FEWEST_DRAWS
                : distinctBelow(keyRanks[ordinal], limit).length;
        if (values[ordinal] < SampledKeys.FEWEST_DRAWS) {
          poor.add(ordinal);
        }
      }
    }
    poor.sort(Comparator.comparingLong(ordinal -> values[ordinal]));
    int left = sharers;
    for (int ordinal : poor) {
      if (values[ordinal] * sharers < (long) SampledKeys.FEWEST_DRAWS * left) {
        keyLimits[ordinal] = 0;
        left--;
      }
    }
    for (int ordinal = 0; left < sharers && ordinal < limits.length; ordinal++) {
      limits[ordinal] = keyLimits[ordinal] == 0 ? 0 : keyLimit(ordinal, left, keyRanks[ordinal]);
    }
    return limits;
  }

  private int sharers() {
    return (int) Math.max(1, Arrays.stream(keyLimits).filter(limit -> limit > 0).count());
  }

  /** The limit at which the pool's rows, so ranked by a column, fit its share. */
  private long keyLimit(int ordinal, int sharers, int[] rowRanks) {
    long limit = limitWithin(rowRanks, keyLimits[ordinal], KEY_ROWS / sharers, KEY_BYTES / sharers);
    if (limit == RowSample.RANKS || KEY_ROWS / sharers <= MOST_KEYS) {
      return limit;
    }
    long[] drawn = distinctBelow(rowRanks, limit);
    return drawn.length > MOST_KEYS ? drawn[MOST_KEYS] : limit;
  }

  /** The ranks below a limit, ascending and each once. */
  private static long[] distinctBelow(int[] rowRanks, long limit) {
    long[] drawn = new long[rowRanks.length];
    int count = 0;
    for (int rank : rowRanks) {
      drawn[count] = rank;
      count += isBelow(rank, limit) ? 1 : 0;
    }
    RadixSort.sort(drawn, count);
    int distinct = Math.min(1, count);
    for (int i = 1; i < count; i++) {
      drawn[distinct] = drawn[i];
      distinct += drawn[i] == drawn[distinct - 1] ? 0 : 1;
    }
    return Arrays.copyOf(drawn, distinct);
  }

  private int[] rankBy(int ordinal, long[] hashes) {
    Hashing.hash(pool.view().column(ordinal), hashes.length, hashes);
    int[] rowRanks = new int[hashes.length];
    for (int row = 0; row < rowRanks.length; row++) {
      rowRanks[row] =
          (int) (hashes[row] == Hashing.NULL ? RowSample.RANKS : RowSample.rank(hashes[row]));
    }
    return rowRanks;
  }

  /** Ranks are unsigned, so that that of NULL is below no limit. */
  private static boolean isBelow(int rank, long limit) {
    return Integer.toUnsignedLong(rank) < limit;
  }

  private static void markBelow(int[] rowRanks, long limit, boolean[] rows) {
    for (int row = 0; row < rows.length; row++) {
      rows[row] |= isBelow(rowRanks[row], limit);
    }
  }

  /** About the highest limit, up to the present one, below which the rows fit the caps. */
  private long limitWithin(int[] rowRanks, long limit, int maxRows, int maxBytes) {
    // Ranks are even, so totals per thousandth of the range find it closely enough, without a sort.
    int bins = 1 << 10;
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(limit / bins));
    int[] rows = new int[bins];
    long[] bytes = new long[bins];
    for (int row = 0, size = pool.size(); row < size; row++) {
      if (isBelow(rowRanks[row], limit)) {
        int bin = rowRanks[row] >>> shift;
        rows[bin]++;
        bytes[bin] += widths[row];
      }
    }
    long rowsLeft = maxRows / divisor;
    long bytesLeft = maxBytes / divisor;
    for (int bin = 0; bin < bins; bin++) {
      rowsLeft -= rows[bin];
      bytesLeft -= bytes[bin];
      if (rowsLeft < 0 || bytesLeft < 0) {
        return (long) bin << shift;
      }
    }
    return limit;
  }

  RowSample finish() {
    int[] kept = lowerLimits();
    int[] ordered = new int[kept.length];
    int uniformRows = 0;
    int others = 0;
    for (int row : kept) {
      if (ranks[row] < uniformLimit) {
        ordered[uniformRows++] = row;
      } else {
        kept[others++] = row;
      }
    }
    System.arraycopy(kept, 0, ordered, uniformRows, others);
    Batch rows = pool.view();
    List<Batch> batches = new ArrayList<>();
    for (int from = 0; from < ordered.length; from += Batch.MAX_ROWS) {
      int[] part =
          Arrays.copyOfRange(ordered, from, Math.min(ordered.length, from + Batch.MAX_ROWS));
      BatchBuilder builder = new BatchBuilder(types);
      builder.append(rows, part, part.length);
      batches.add(builder.build());
    }
    List<Long> limits =
        Arrays.stream(keyLimits)
            .map(limit -> uniformLimit == RowSample.RANKS ? RowSample.RANKS : limit)
            .boxed()
            .toList();
    return new RowSample(List.copyOf(batches), uniformRows, limits);
  }
}
