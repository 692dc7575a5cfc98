package io.ogive.core.statistics;

import java.util.Arrays;

/**
 * Sorts a sample's numbers. It is several times faster than {@link java.util.Arrays#sort(long[])}
 * at that size, and its two small loops are soon compiled in a young JVM.
 */
final class RadixSort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private RadixSort() {}

  /** Sorts the first so many values, and returns where each was before. Equal ones keep order. */
  static int[] sort(long[] values, int count) {
    long varying = 0;
    for (int i = 1; i < count; i++) {
      varying |= values[i] ^ values[0];
    }
    long[] from = values;
    long[] to = new long[count];
    int[] origins = new int[count];
    int[] moved = new int[count];
    Arrays.setAll(origins, i -> i);
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      if (((varying >>> shift) & DIGIT_MASK) != 0) {
        scatter(from, origins, shift, starts(from, count, shift), to, moved);
        long[] filled = to;
        to = from;
        from = filled;
        int[] placed = moved;
        moved = origins;
        origins = placed;
      }
    }
    System.arraycopy(from, 0, values, 0, count);
    return origins;
  }

  private static int digit(long value, int shift) {
    return (int) ((value ^ Long.MIN_VALUE) >>> shift) & DIGIT_MASK;
  }

  private static int[] starts(long[] values, int count, int shift) {
    int[] starts = new int[DIGIT_MASK + 2];
    for (int i = 0; i < count; i++) {
      starts[digit(values[i], shift) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    return starts;
  }

  private static void scatter(
      long[] values, int[] origins, int shift, int[] starts, long[] to, int[] moved) {
    for (int i = 0; i < origins.length; i++) {
      int place = starts[digit(values[i], shift)]++;
      to[place] = values[i];
      moved[place] = origins[i];
    }
  }
}
