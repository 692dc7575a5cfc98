package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;

/** Writes {@link IntegerBlock}s. Its buffers serve all the columns of one writer. */
final class IntegerEncoder {
  /** Shorter runs cost more in mispredicted branches than they save in bytes. */
  private static final int SHORTEST_AVERAGE_RUN = 16;

  private byte[] buffer = {};

  /** Writes values that lie from {@code minimum} to {@code maximum}, as runs if they are long. */
  IntegerBlock write(long[] values, int count, long minimum, long maximum, ColumnOutput output) {
    if (minimum == maximum) {
      return IntegerBlock.constant(minimum);
    }
    int width = widthOf(maximum - minimum);
    int runs = countRuns(values, count);
    if (runs * SHORTEST_AVERAGE_RUN > count) {
      return new IntegerBlock(
          writePacked(values, count, minimum, width, output), minimum, width, 0);
    }
    long[] runValues = new long[runs];
    long[] ends = new long[runs];
    int run = -1;
    for (int i = 0; i < count; i++) {
      if (i == 0 || values[i] != values[i - 1]) {
        runValues[++run] = values[i];
      }
      ends[run] = i + 1L;
    }
    int address = writePacked(runValues, runs, minimum, width, output);
    writePacked(ends, runs, 0, Short.BYTES, output);
    return new IntegerBlock(address, minimum, width, runs);
  }

  IntegerBlock write(long[] values, int count, ColumnOutput output) {
    long minimum = Long.MAX_VALUE;
    long maximum = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      minimum = Math.min(minimum, values[i]);
      maximum = Math.max(maximum, values[i]);
    }
    return write(values, count, minimum, maximum, output);
  }

  /**
   * Writes {@code count} strings that lie end to end from the start of {@code bytes}, after their
   * offsets. The block's values are their addresses.
   */
  IntegerBlock writeText(byte[] bytes, int[] offsets, int count, ColumnOutput output) {
    int width = widthOf(offsets[count]);
    byte[] packed = buffer((count + 1) * width);
    for (int i = 0; i <= count; i++) {
      LittleEndian.putLong(packed, i * width, offsets[i]);
    }
    int address = output.write(packed, 0, (count + 1) * width);
    return new IntegerBlock(address, output.write(bytes, 0, offsets[count]), width, 0);
  }

  /** Writes the longs as they are, and returns their address. */
  int writeWords(long[] words, int count, ColumnOutput output) {
    return writePacked(words, count, 0, Long.BYTES, output);
  }

  private int writePacked(long[] values, int count, long base, int width, ColumnOutput output) {
    byte[] packed = buffer(count * width);
    for (int i = 0; i < count; i++) {
      LittleEndian.putLong(packed, i * width, values[i] - base);
    }
    return output.write(packed, 0, count * width);
  }

  private byte[] buffer(int length) {
    if (buffer.length < length + LittleEndian.SLACK) {
      buffer = new byte[length + LittleEndian.SLACK];
    }
    return buffer;
  }

  private static int countRuns(long[] values, int count) {
    int runs = 1;
    for (int i = 1; i < count; i++) {
      long difference = values[i] ^ values[i - 1];
      runs += (int) ((difference | -difference) >>> 63);
    }
    return runs;
  }

  private static int widthOf(long unsignedDistance) {
    return (Long.SIZE - Long.numberOfLeadingZeros(unsignedDistance) + 7) / Byte.SIZE;
  }
}
