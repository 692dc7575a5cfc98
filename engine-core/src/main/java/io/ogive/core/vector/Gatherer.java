package io.ogive.core.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Picks rows out of a vector into buffers of its own. It serves one column, and each result is
 * valid until the next call and for as long as the source's text entries are.
 */
public final class Gatherer {
  // Each buffer grows on first use, so a small query does not pay for full batches.
  private long[] longs = {};
  private long[] highs = {};
  private double[] doubles = {};
  private int[] codes = {};
  private final long[] nulls = NullBits.allocate(Batch.MAX_ROWS);

  /** One gatherer for each of so many columns. */
  public static List<Gatherer> forColumns(int count) {
    return Stream.generate(Gatherer::new).limit(count).toList();
  }

  /** Gathers from every column of a batch. */
  public static Batch gather(List<Gatherer> gatherers, Batch source, int[] selection, int count) {
    List<Vector> columns = new ArrayList<>(gatherers.size());
    for (int i = 0; i < gatherers.size(); i++) {
      columns.add(gatherers.get(i).gather(source.column(i), selection, count));
    }
    return new Batch(columns, count);
  }

  /** The rows named by the first {@code count} of {@code selection}, at most a batch of them. */
  public Vector gather(Vector source, int[] selection, int count) {
    long[] bits = NullBits.gather(source.nulls(), selection, count, nulls);
    if (source instanceof LongVector vector) {
      longs = gatherLongs(vector.values(), selection, count, longs);
      return new LongVector(longs, bits);
    }
    if (source instanceof TextVector vector) {
      gatherCodes(vector.codes(), selection, count);
      return new TextVector(vector.entries(), codes, bits);
    }
    if (source instanceof DoubleVector vector) {
      gatherDoubles(vector.values(), selection, count);
      return new DoubleVector(doubles, bits);
    }
    WideVector vector = (WideVector) source;
    longs = gatherLongs(vector.low(), selection, count, longs);
    long[] high = vector.high();
    if (high == null) {
      return new WideVector(longs, null, bits);
    }
    highs = gatherLongs(high, selection, count, highs);
    return new WideVector(longs, highs, bits);
  }

  private static long[] gatherLongs(long[] source, int[] selection, int count, long[] buffer) {
    long[] target = buffer.length < count ? new long[capacityFor(count)] : buffer;
    for (int i = 0; i < count; i++) {
      target[i] = source[selection[i]];
    }
    return target;
  }

  private void gatherDoubles(double[] source, int[] selection, int count) {
    double[] target = doubles.length < count ? new double[capacityFor(count)] : doubles;
    for (int i = 0; i < count; i++) {
      target[i] = source[selection[i]];
    }
    doubles = target;
  }

  private void gatherCodes(int[] source, int[] selection, int count) {
    int[] target = codes.length < count ? new int[capacityFor(count)] : codes;
    for (int i = 0; i < count; i++) {
      target[i] = source[selection[i]];
    }
    codes = target;
  }

  private static int capacityFor(int count) {
    return Math.min(Batch.MAX_ROWS, 4 * count);
  }
}
