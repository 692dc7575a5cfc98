package io.ogive.core.statistics;

import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A table's sample grouped by one key, with the rows that each key is expected to have in the whole
 * table.
 *
 * <p>A key is <em>listed</em> if it is frequent, in the key sample of its first column, or met in
 * the uniform sample. The first two have known counts. For a key met n times, the rows not sampled
 * follow from how many keys were met n + 1 times (Good-Turing), which gives a unique column none.
 * The keys that are not listed are the <em>rest</em>.
 *
 * <p>A key is named by a code whose upper half is its first column's rank, so keys in ascending
 * order start with the key sample. The arrays are shared, and never to be written.
 */
public final class SampledKeys {
  /** In {@link #keyOfRow}, a row whose key is not listed. */
  public static final int REST = -1;

  /** In {@link #keyOfRow}, a row with a NULL in its key. */
  public static final int NULL = -2;

  /** A key sample that has fewer values of its column is too noisy to use. */
  public static final int FEWEST_DRAWS = 50;

  /** Good-Turing's ratio is too noisy for a class of fewer keys; such classes are pooled. */
  private static final int SMALLEST_CLASS = 20;

  private final long[] codes;
  private final int[] keyOfRow;
  private final int[] sampledRows;
  private final double[] rows;
  private final int completeKeys;
  private final long completeBelow;
  private final double nullRows;
  private double restRows;
  private double restDistinct;

  SampledKeys(TableStatistics table, List<Integer> ordinals) {
    RowSample sample = table.sample();
    ColumnStatistics first = table.column(ordinals.get(0));
    List<ValueCount> frequent = ordinals.size() == 1 ? first.frequent() : List.of();
    long limit = sample.keyLimits().get(ordinals.get(0));

    completeBelow = limit == RowSample.RANKS ? Long.MAX_VALUE : limit << Integer.SIZE;

    int size = sample.size();
    long[] sorted = Arrays.copyOf(rowCodes(sample, ordinals), size + frequent.size());
    for (int i = 0; i < frequent.size(); i++) {
      sorted[size + i] = codeOf(frequent.get(i).value());
    }
    int[] origins = RadixSort.sort(sorted, sorted.length);
    int[] keys = new int[sorted.length];
    codes = list(sorted, origins, sample.uniformRows(), size, keys);
    int position = Arrays.binarySearch(codes, completeBelow);
    completeKeys = position < 0 ? -position - 1 : position;
    keyOfRow = Arrays.copyOf(keys, size);
    sampledRows = new int[codes.length];
    int sampledNulls = countRows(sample.uniformRows());
    nullRows =
        ordinals.size() == 1 || sampledNulls == 0
            ? (double) first.nullRows()
            : sampledNulls / table.samplingRate();

    rows = new double[codes.length];
    for (int i = 0; i < frequent.size(); i++) {
      int key = keys[size + i];
      rows[key] = Math.max(frequent.get(i).rows(), sampledRows[key]);
    }
    for (int key = 0; key < completeKeys; key++) {
      rows[key] = sampledRows[key];
    }
    estimateUnsampled(table, ordinals);
    if (ordinals.size() == 1 && first.choice() != null) {
      followHistogram(table, ordinals.get(0));
    }
  }

  /** Gives each key the rows that the column's chosen histogram does, whatever the sample saw. */
  private void followHistogram(TableStatistics table, int ordinal) {
    ColumnStatistics column = table.column(ordinal);
    Histogram histogram = column.histogram();
    double average = histogram.rows() / Math.max(1, column.distinct() - column.frequent().size());
    Arrays.fill(rows, 0);
    for (ValueCount value : column.frequent()) {
      rows[Arrays.binarySearch(codes, codeOf(value.value()))] = value.rows();
    }
    for (int row = 0; row < keyOfRow.length; row++) {
      int key = keyOfRow[row];
      if (key >= 0 && rows[key] == 0) {
        double inBucket =
            histogram.rowsEqual(Objects.requireNonNull(table.sample().value(ordinal, row)));
        rows[key] = inBucket > 0 ? inBucket : Math.max(1, average);
      }
    }
    restRows =
        restDistinct == 0
            ? 0
            : Math.max(restDistinct, table.rowCount() - nullRows - Arrays.stream(rows).sum());
  }

  /** The code of a key of one column. */
  public static long codeOf(Object value) {
    return Hashing.ofValue(value) >>> 1;
  }

  /** Whether two keys have the same first column, and so are in a key sample both or neither. */
  public static boolean drawnTogether(long code, long other) {
    return (code ^ other) >>> Integer.SIZE == 0;
  }

  /** The values of the first column among the first so many of some ascending codes. */
  public static int draws(long[] codes, int count) {
    int draws = Math.min(1, count);
    for (int key = 1; key < count; key++) {
      draws += drawnTogether(codes[key - 1], codes[key]) ? 0 : 1;
    }
    return draws;
  }

  /** Each row's code, or -1 for a NULL. */
  private static long[] rowCodes(RowSample sample, List<Integer> ordinals) {
    long[] result = new long[sample.size()];
    long[] first = new long[Batch.MAX_ROWS];
    long[] whole = new long[Batch.MAX_ROWS];
    int at = 0;
    for (Batch batch : sample.batches()) {
      List<Vector> key = ordinals.stream().map(batch::column).toList();
      Hashing.hash(key, batch.size(), whole, first);
      if (key.size() > 1) {
        Hashing.hash(key.get(0), batch.size(), first);
      }
      encode(key.size() > 1 ? first : whole, whole, batch.size(), result, at);
      for (Vector column : key) {
        long[] nulls = column.nulls();
        for (int row = 0; nulls != null && row < batch.size(); row++) {
          result[at + row] |= NullBits.get(nulls, row) ? -1 : 0;
        }
      }
      at += batch.size();
    }
    return result;
  }

  private static void encode(long[] first, long[] whole, int count, long[] codes, int at) {
    for (int row = 0; row < count; row++) {
      codes[at + row] =
          RowSample.rank(first[row]) << Integer.SIZE | ((whole[row] >>> 1) & 0xFFFF_FFFFL);
    }
  }

  /**
   * The listed keys among the sorted codes of so many sample rows and then of the frequent values.
   * For each of those it puts into {@code keys} what {@link #keyOfRow} describes.
   */
  private long[] list(long[] sorted, int[] origins, int uniformRows, int size, int[] keys) {
    int count = 0;
    for (int start = 0, end = 0; start < sorted.length; start = end) {
      long code = sorted[start];
      while (end < sorted.length && sorted[end] == code) {
        end++;
      }
      int key = code < 0 ? NULL : REST;
      if (code >= 0
          && (code < completeBelow || origins[start] < uniformRows || origins[end - 1] >= size)) {
        key = count++;
        sorted[key] = code;
      }
      for (int i = start; i < end; i++) {
        keys[origins[i]] = key;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** Fills in {@link #sampledRows}, and returns the uniform sample's rows with a NULL. */
  private int countRows(int uniformRows) {
    int nulls = 0;
    for (int row = 0; row < keyOfRow.length; row++) {
      int key = keyOfRow[row];
      if (key >= 0 && (row < uniformRows || key < completeKeys)) {
        sampledRows[key]++;
      } else if (key == NULL && row < uniformRows) {
        nulls++;
      }
    }
    return nulls;
  }

  /** Fills in the rest, and the listed keys whose counts are not known. */
  private void estimateUnsampled(TableStatistics table, List<Integer> ordinals) {
    int[] open = new int[codes.length - completeKeys];
    int count = 0;
    int mostMet = 0;
    double knownRows = 0;
    for (int key = 0; key < codes.length; key++) {
      knownRows += rows[key];
      if (key >= completeKeys && rows[key] == 0) {
        open[count++] = key;
        mostMet = Math.max(mostMet, sampledRows[key]);
      }
    }
    open = Arrays.copyOf(open, count);
    int[] keysMet = new int[mostMet + 3];
    double met = 0;
    for (int key : open) {
      keysMet[sampledRows[key]]++;
      met += sampledRows[key];
    }
    double unsampled =
        completeBelow == Long.MAX_VALUE
            ? 0
            : Math.max(0, table.rowCount() - nullRows - knownRows - met);
    double perRowMet = met == 0 ? 0 : unsampled / met;
    double[] shares = unsampledShares(keysMet, met);
    for (int key : open) {
      rows[key] = sampledRows[key] + shares[sampledRows[key]] * perRowMet;
    }
    restRows = met == 0 ? unsampled : keysMet[1] * perRowMet;

    double distinct = 1;
    double leastDistinct = 0;
    for (int ordinal : ordinals) {
      distinct *= table.column(ordinal).distinct();
      leastDistinct = Math.max(leastDistinct, table.column(ordinal).distinct());
    }
    // A key that the sample missed has, on average, no more rows than one that it met once.
    double fewest = restRows / (met == 0 ? Math.max(1, restRows) : 1 + shares[1] * perRowMet);
    // No sketch counts a composite key. Its key sample tells the rows per key, if it holds enough
    // values of the first column; if not, the key is taken to have as few values as it can.
    if (ordinals.size() > 1 && draws(codes, completeKeys) >= FEWEST_DRAWS) {
      double keysPerRow = (double) completeKeys / Arrays.stream(sampledRows, 0, completeKeys).sum();
      fewest = Math.max(fewest, keysPerRow * (table.rowCount() - nullRows) - codes.length);
    }
    restDistinct =
        Math.min(
            restRows,
            Math.max(
                ordinals.size() == 1 ? fewest : Math.min(fewest, distinct - codes.length),
                leastDistinct - codes.length));
    restDistinct = Math.max(restDistinct, Math.min(1, restRows));
  }

  /**
   * For a key met n times, its part of the unsampled rows, where all keys and the rest together
   * have {@code met}.
   */
  private static double[] unsampledShares(int[] keysMet, double met) {
    double[] shares = new double[keysMet.length];
    double remaining = met;
    int times = 1;
    for (; times == 1 || keysMet[times + 1] >= SMALLEST_CLASS; times++) {
      shares[times] = (times + 1.0) * keysMet[times + 1] / Math.max(1, keysMet[times]);
      remaining -= (double) times * keysMet[times];
      if (times + 2 == keysMet.length) {
        return shares;
      }
    }
    double pooled = remaining == 0 ? 0 : 1 - (double) times * keysMet[times] / remaining;
    for (; times < shares.length; times++) {
      shares[times] = times * pooled;
    }
    return shares;
  }

  /** The listed keys, ascending. */
  public long[] codes() {
    return codes;
  }

  /** For each row of the sample its key's position, {@link #REST} or {@link #NULL}. */
  public int[] keyOfRow() {
    return keyOfRow;
  }

  /** For each listed key its rows in the uniform sample, or all its rows if it is complete. */
  public int[] sampledRows() {
    return sampledRows;
  }

  /** For each listed key its expected rows in the table. */
  public double[] rows() {
    return rows;
  }

  /** Every key of the table with a lower code is listed, and has all its rows in the sample. */
  public long completeBelow() {
    return completeBelow;
  }

  /** How many keys those are. */
  public int completeKeys() {
    return completeKeys;
  }

  public double nullRows() {
    return nullRows;
  }

  public double rowsPerRestKey() {
    return restRows / Math.max(1, restDistinct);
  }

  public double restDistinct() {
    return restDistinct;
  }
}
