package io.ogive.formats.parquet;

import io.ogive.core.type.LittleEndian;
import io.ogive.formats.compression.ByteSource;
import io.ogive.formats.compression.MalformedData;

/**
 * DELTA_BINARY_PACKED: a first value, then blocks of differences. A block has a least difference,
 * and parts in which what exceeds that is packed at one width. Sums wrap around.
 */
final class DeltaBinaryPacked {
  /** A part's length is a multiple of this. */
  private static final int PART_UNIT = 8;

  private final ByteSource in;
  private final int partsPerBlock;
  private final int partLength;
  private long valuesLeft;
  private boolean started;
  private long value;

  private long least;
  private int widths;
  private int partsLeft;
  private int width;
  private int partStart;
  private int usedOfPart;

  DeltaBinaryPacked(ByteSource in) {
    this.in = in;
    long blockLength = in.readVarying();
    long parts = in.readVarying();
    MalformedData.check(
        blockLength <= Integer.MAX_VALUE
            && parts > 0
            && parts <= blockLength
            && blockLength % (parts * PART_UNIT) == 0,
        "a block of differences has an impossible size");
    partsPerBlock = (int) parts;
    partLength = (int) (blockLength / parts);
    usedOfPart = partLength;
    valuesLeft = in.readVarying();
    value = readSigned();
  }

  /** Reads the values at the front of a source, which moves on to what follows them. */
  static DeltaBinaryPacked take(ByteSource in) {
    int end = in.position() + in.remaining();
    DeltaBinaryPacked values =
        new DeltaBinaryPacked(new ByteSource(in.bytes(), in.position(), end));
    DeltaBinaryPacked passed = new DeltaBinaryPacked(in);
    for (long left = passed.valuesLeft - 1; left > 0; left -= passed.partLength) {
      passed.nextPart();
    }
    return values;
  }

  void read(long[] values, int count) {
    MalformedData.check(count <= valuesLeft, "a page has too few values");
    valuesLeft -= count;
    int done = 0;
    if (!started && count > 0) {
      started = true;
      values[done++] = value;
    }
    while (done < count) {
      if (usedOfPart == partLength) {
        nextPart();
      }
      int step = Math.min(count - done, partLength - usedOfPart);
      accumulate(values, done, step);
      done += step;
    }
  }

  private void accumulate(long[] values, int first, int count) {
    byte[] bytes = in.bytes();
    int lowWidth = Math.min(width, Integer.SIZE);
    long bit = (long) usedOfPart * width;
    long sum = value;
    for (int i = first; i < first + count; i++, bit += width) {
      sum += least + LittleEndian.getBits(bytes, partStart, bit, lowWidth);
      if (width > lowWidth) {
        sum += LittleEndian.getBits(bytes, partStart, bit + lowWidth, width - lowWidth) << lowWidth;
      }
      values[i] = sum;
    }
    value = sum;
    usedOfPart += count;
  }

  private void nextPart() {
    if (partsLeft == 0) {
      least = readSigned();
      widths = in.take(partsPerBlock);
      partsLeft = partsPerBlock;
    }
    width = in.bytes()[widths + partsPerBlock - partsLeft--] & 0xFF;
    MalformedData.check(width <= Long.SIZE, "packed values are too wide");
    partStart = in.take((long) partLength * width / Byte.SIZE);
    usedOfPart = 0;
  }

  private long readSigned() {
    long folded = in.readVarying();
    return folded >>> 1 ^ -(folded & 1);
  }
}
