package io.ogive.core.statistics;

import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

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

    long[] rowCodes = rowCodes(sample, ordinals);
    codes =
        sortedDistinct(
            LongStream.concat(
                    IntStream.range(0, rowCodes.length)
                        .filter(
                            row ->
                                rowCodes[row] >= 0
                                    && (row < sample.uniformRows()
                                        || rowCodes[row] < completeBelow))
                        .mapToLong(row -> rowCodes[row]),
                    frequent.stream().mapToLong(value -> codeOf(value.value())))
                .toArray());
    completeKeys = (int) Arrays.stream(codes).filter(code -> code < completeBelow).count();

    keyOfRow = new int[rowCodes.length];
    sampledRows = new int[codes.length];
    int sampledNulls = 0;
    for (int row = 0; row < rowCodes.length; row++) {
      int key =
          rowCodes[row] < 0 ? NULL : Math.max(REST, Arrays.binarySearch(codes, rowCodes[row]));
      keyOfRow[row] = key;
      if (key >= 0 && (row < sample.uniformRows() || key < completeKeys)) {
        sampledRows[key]++;
      } else if (key == NULL && row < sample.uniformRows()) {
        sampledNulls++;
      }
    }
    nullRows =
        ordinals.size() == 1 || sampledNulls == 0
            ? (double) first.nullRows()
            : sampledNulls / table.samplingRate();

    rows = new double[codes.length];
    for (ValueCount value : frequent) {
      int key = Arrays.binarySearch(codes, codeOf(value.value()));
      rows[key] = Math.max(value.rows(), sampledRows[key]);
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
      Hashing.hash(key.get(0), batch.size(), first);
      for (int row = 0; row < batch.size(); row++) {
        result[at + row] =
            RowSample.rank(first[row]) << Integer.SIZE | ((whole[row] >>> 1) & 0xFFFF_FFFFL);
        for (Vector column : key) {
          if (column.isNull(row)) {
            result[at + row] = -1;
          }
        }
      }
      at += batch.size();
    }
    return result;
  }

  private static long[] sortedDistinct(long[] values) {
    Arrays.sort(values);
    return IntStream.range(0, values.length)
        .filter(i -> i == 0 || values[i] != values[i - 1])
        .mapToLong(i -> values[i])
        .toArray();
  }

  /** Fills in the rest, and the listed keys whose counts are not known. */
  private void estimateUnsampled(TableStatistics table, List<Integer> ordinals) {
    int[] open =
        IntStream.range(completeKeys, codes.length).filter(key -> rows[key] == 0).toArray();
    int[] keysMet = new int[Arrays.stream(open).map(key -> sampledRows[key]).max().orElse(0) + 3];
    double met = 0;
    for (int key : open) {
      keysMet[sampledRows[key]]++;
      met += sampledRows[key];
    }
    double unsampled =
        completeBelow == Long.MAX_VALUE
            ? 0
            : Math.max(0, table.rowCount() - nullRows - Arrays.stream(rows).sum() - met);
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
