package io.ogive.core.vector;

import java.util.Arrays;

/**
 * The arrays of one vector. Each is allocated on first use, serves again while it is long enough,
 * and has arbitrary contents.
 */
public class VectorBuffers {
  private static final long[] NO_LONGS = {};
  private static final double[] NO_DOUBLES = {};
  private static final int[] NO_INTS = {};
  private static final VectorBuffers[] NO_PARTS = {};

  private long[] longs = NO_LONGS;
  private long[] highs = NO_LONGS;
  private long[] bits = NO_LONGS;
  private double[] doubles = NO_DOUBLES;
  private int[] ints = NO_INTS;
  private VectorBuffers[] parts = NO_PARTS;
  private final int growth;

  /** With room to spare, so that batches of growing size cause few allocations. */
  public VectorBuffers() {
    this(4);
  }

  private VectorBuffers(int growth) {
    this.growth = growth;
  }

  /** For a vector that is made once and kept. */
  public static VectorBuffers exact() {
    return new VectorBuffers(1);
  }

  public final long[] longs(int rows) {
    if (longs.length < rows) {
      longs = new long[capacityFor(rows)];
    }
    return longs;
  }

  /** A second array of longs. */
  public final long[] highs(int rows) {
    if (highs.length < rows) {
      highs = new long[capacityFor(rows)];
    }
    return highs;
  }

  public final double[] doubles(int rows) {
    if (doubles.length < rows) {
      doubles = new double[capacityFor(rows)];
    }
    return doubles;
  }

  public final int[] ints(int rows) {
    if (ints.length < rows) {
      ints = new int[capacityFor(rows)];
    }
    return ints;
  }

  /** A bit for each row. */
  public final long[] bits(int rows) {
    if (bits.length < NullBits.words(rows)) {
      bits = NullBits.allocate(capacityFor(rows));
    }
    return bits;
  }

  /** A bit for each row, all set or all clear. */
  public final long[] bits(int rows, boolean set) {
    Arrays.fill(bits(rows), 0, NullBits.words(rows), set ? -1 : 0);
    return bits;
  }

  /** The arrays of one part of the vector, such as a field. */
  public final VectorBuffers part(int index) {
    while (parts.length <= index) {
      parts = Arrays.copyOf(parts, parts.length + 1);
      parts[parts.length - 1] = new VectorBuffers(growth);
    }
    return parts[index];
  }

  private int capacityFor(int rows) {
    return Math.max(rows, Math.min(Batch.MAX_ROWS, growth * rows));
  }
}
