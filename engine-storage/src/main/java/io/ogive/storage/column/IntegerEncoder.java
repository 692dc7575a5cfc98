package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;
import org.jspecify.annotations.Nullable;

/** Writes {@link IntegerBlock}s. Its buffers serve all the columns of one writer. */
final class IntegerEncoder {
  /** Shorter runs cost more to expand than they save in bytes. */
  private static final int SHORTEST_AVERAGE_RUN = 6;

  /** Whole bytes are a little quicker to test, and are kept unless this many bits of each go. */
  private static final int FEWEST_SAVED_BITS = 2;

  /** A slope costs every scan an addition, and a range test the decoding. */
  private static final int FEWEST_BITS_SAVED_BY_SLOPE = 6;

  /** Packing fewer values saves less than the longer description takes. */
  private static final int FEWEST_PACKED = 64;

  private byte[] buffer = {};
  private long[] distances = {};

  /**
   * Writes values that lie from {@code minimum} to {@code maximum}, in the form that suits them.
   */
  IntegerBlock write(long[] values, int count, long minimum, long maximum, ColumnOutput output) {
    return write(values, count, minimum, maximum, count >= FEWEST_PACKED, output);
  }

  /**
   * Writes a dictionary's codes. They stay in whole bytes, since scans test them only once decoded.
   */
  IntegerBlock writeCodes(long[] codes, int count, ColumnOutput output) {
    return write(codes, count, false, output);
  }

  private IntegerBlock write(
      long[] values, int count, long minimum, long maximum, boolean packs, ColumnOutput output) {
    if (minimum == maximum) {
      return IntegerBlock.constant(minimum);
    }
    int bits = packs ? bitsOf(maximum - minimum) : widthOf(maximum - minimum) * Byte.SIZE;
    int width = widthOf(maximum - minimum);
    int runs = countRuns(values, count);
    if (runs * SHORTEST_AVERAGE_RUN <= count
        && runs * (width + Short.BYTES) * Byte.SIZE < count * bits * 2 / 3) {
      return writeRuns(values, count, runs, minimum, width, output);
    }
    IntegerBlock sloped = packs ? writeSloped(values, count, maximum - minimum, output) : null;
    return sloped != null
        ? sloped
        : new IntegerBlock(writePacked(values, count, minimum, bits, output), minimum, bits, 0, 0);
  }

  /** Writes nothing unless the values keep near the line from the first to the last, as keys do. */
  private @Nullable IntegerBlock writeSloped(
      long[] values, int count, long range, ColumnOutput output) {
    long rise = values[count - 1] - values[0];
    if (Math.abs(rise) < range - range / 16) {
      return null;
    }
    if (distances.length < count) {
      distances = new long[count];
    }
    // The arithmetic may overflow, but does so alike in decoding.
    long slope = (rise << IntegerBlock.SLOPE_SHIFT) / (count - 1);
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      distances[i] = values[i] - IntegerBlock.rise(slope, i);
      least = Math.min(least, distances[i]);
      greatest = Math.max(greatest, distances[i]);
    }
    int bits = bitsOf(greatest - least);
    return bits + FEWEST_BITS_SAVED_BY_SLOPE > bitsOf(range)
        ? null
        : new IntegerBlock(
            writePacked(distances, count, least, bits, output), least, bits, 0, slope);
  }

  private IntegerBlock writeRuns(
      long[] values, int count, int runs, long minimum, int width, ColumnOutput output) {

    long[] runValues = new long[runs];
    long[] ends = new long[runs];
    int run = -1;
    for (int i = 0; i < count; i++) {
      if (i == 0 || values[i] != values[i - 1]) {
        runValues[++run] = values[i];
      }
      ends[run] = i + 1L;
    }
    int address = writePacked(runValues, runs, minimum, width * Byte.SIZE, output);
    writePacked(ends, runs, 0, Short.SIZE, output);
    return IntegerBlock.ofBytes(address, minimum, width, runs);
  }

  IntegerBlock write(long[] values, int count, ColumnOutput output) {
    return write(values, count, count >= FEWEST_PACKED, output);
  }

  private IntegerBlock write(long[] values, int count, boolean packs, ColumnOutput output) {
    long minimum = Long.MAX_VALUE;
    long maximum = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      minimum = Math.min(minimum, values[i]);
      maximum = Math.max(maximum, values[i]);
    }
    return write(values, count, minimum, maximum, packs, output);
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
    return IntegerBlock.ofBytes(address, output.write(bytes, 0, offsets[count]), width, 0);
  }

  /** Writes the longs as they are, and returns their address. */
  int writeWords(long[] words, int count, ColumnOutput output) {
    return writePacked(words, count, 0, Long.SIZE, output);
  }

  private int writePacked(long[] values, int count, long base, int bits, ColumnOutput output) {
    int length = (count * bits + 7) / Byte.SIZE;
    if (bits % Byte.SIZE == 0) {
      packBytes(values, count, base, bits / Byte.SIZE, buffer(length));
    } else {
      packBits(values, count, base, bits, buffer(length));
    }
    return output.write(buffer, 0, length);
  }

  private static void packBytes(long[] values, int count, long base, int width, byte[] packed) {
    for (int i = 0; i < count; i++) {
      LittleEndian.putLong(packed, i * width, values[i] - base);
    }
  }

  private static void packBits(long[] values, int count, long base, int bits, byte[] packed) {
    long pending = 0;
    for (int i = 0, position = 0; i < count; i++, position += bits) {
      pending |= (values[i] - base) << (position & 7);
      LittleEndian.putLong(packed, position >>> 3, pending);
      pending >>>= ((position & 7) + bits) & ~7;
    }
  }

  private static int bitsOf(long unsignedDistance) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(unsignedDistance);
    int whole = widthOf(unsignedDistance) * Byte.SIZE;
    return whole - bits >= FEWEST_SAVED_BITS && bits <= IntegerBlock.MOST_UNALIGNED_BITS
        ? bits
        : whole;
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
