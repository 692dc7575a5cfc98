package io.ogive.storage.column;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Longs stored as their distances from a line, unsigned and packed from the lowest bit of the first
 * byte on.
 *
 * @param address where the block starts in its column's bytes
 * @param base the line's height at the first row
 * @param bits the size of each distance: 0 for a constant, up to 56, or 64
 * @param runs 0 if there is a distance per row. Otherwise there is one per run of equal values, in
 *     whole bytes, followed by the row at which each run ends, in two bytes
 * @param slope what the line gains in 65,536 rows; 0 for a block of runs
 */
record IntegerBlock(int address, long base, int bits, int runs, long slope) {
  static final int SLOPE_SHIFT = 16;

  /** The most that one load of a long holds from any bit of a byte on, in whole bytes. */
  static final int MOST_UNALIGNED_BITS = 56;

  static IntegerBlock constant(long value) {
    return ofBytes(0, value, 0, 0);
  }

  /** A block with a level line, and distances of {@code width} bytes. */
  static IntegerBlock ofBytes(int address, long base, int width, int runs) {
    return new IntegerBlock(address, base, width * Byte.SIZE, runs, 0);
  }

  /** How far a line has risen at a row. */
  static long rise(long slope, int row) {
    return (slope * row) >> SLOPE_SHIFT;
  }

  /** The bytes of each distance, if they are whole. */
  int width() {
    return bits / Byte.SIZE;
  }

  long mask() {
    return bits == 0 ? 0 : -1L >>> -bits;
  }

  /** The size of so many distances. */
  int bytes(int count) {
    return (count * bits + 7) >>> 3;
  }

  /** The size of a block of runs. */
  int runBytes() {
    return runs * (width() + Short.BYTES);
  }

  boolean needsLongForm() {
    return bits % Byte.SIZE != 0 || slope != 0;
  }

  void writeTo(DataOutput output, boolean longForm) throws IOException {
    output.writeInt(address);
    output.writeLong(base);
    output.writeByte(longForm ? bits : width());
    output.writeShort(runs);
    if (longForm) {
      output.writeLong(slope);
    }
  }

  static IntegerBlock readFrom(DataInput input, boolean longForm) throws IOException {
    return new IntegerBlock(
        input.readInt(),
        input.readLong(),
        input.readUnsignedByte() * (longForm ? 1 : Byte.SIZE),
        input.readUnsignedShort(),
        longForm ? input.readLong() : 0);
  }
}
