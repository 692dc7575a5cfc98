package io.ogive.core.vector;

import org.jspecify.annotations.Nullable;

/** One bit per row, set where the row is NULL. A {@code null} array means that none is. */
public final class NullBits {
  private NullBits() {}

  public static long[] allocate(int rows) {
    return new long[words(rows)];
  }

  public static int words(int rows) {
    return (rows + 63) >>> 6;
  }

  public static boolean get(long @Nullable [] bits, int row) {
    return bits != null && (bits[row >>> 6] & (1L << row)) != 0;
  }

  /** How many of the first {@code rows} rows are NULL. */
  public static int count(long @Nullable [] bits, int rows) {
    int count = 0;
    for (int first = 0; bits != null && first < rows; first += 64) {
      count += Long.bitCount(bits[first >>> 6] << Math.max(0, first + 64 - rows));
    }
    return count;
  }

  public static void set(long[] bits, int row) {
    bits[row >>> 6] |= 1L << row;
  }

  public static void clear(long[] bits, int row) {
    bits[row >>> 6] &= ~(1L << row);
  }

  /** The rows that are NULL in either. The result is one of the inputs or {@code buffer}. */
  public static long @Nullable [] union(
      long @Nullable [] left, long @Nullable [] right, int rows, long[] buffer) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    for (int word = 0; word < words(rows); word++) {
      buffer[word] = left[word] | right[word];
    }
    return buffer;
  }

  /** The bits of the selected rows in {@code buffer}, or null if none of them is NULL. */
  public static long @Nullable [] gather(
      long @Nullable [] bits, int[] selection, int count, long[] buffer) {
    if (bits == null) {
      return null;
    }
    long any = 0;
    for (int first = 0; first < count; first += 64) {
      long word = 0;
      int end = Math.min(count, first + 64);
      for (int i = first; i < end; i++) {
        int row = selection[i];
        word |= ((bits[row >>> 6] >>> row) & 1) << i;
      }
      buffer[first >>> 6] = word;
      any |= word;
    }
    return any == 0 ? null : buffer;
  }
}
