package io.ogive.storage.column;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Longs stored as their distances from {@code base}, unsigned and little-endian, in whole bytes:
 * Java has no vector unpacking, and a loop over bytes or shorts is far quicker than one over bits.
 *
 * @param address where the block starts in its column's bytes
 * @param width the bytes of each distance: 0 for a constant, up to 8
 * @param runs 0 if there is a distance per row. Otherwise there is one per run of equal values,
 *     followed by the row at which each run ends, in two bytes
 */
record IntegerBlock(int address, long base, int width, int runs) {
  static IntegerBlock constant(long value) {
    return new IntegerBlock(0, value, 0, 0);
  }

  /** The size of a block of runs. */
  int runBytes() {
    return runs * (width + Short.BYTES);
  }

  void writeTo(DataOutput output) throws IOException {
    output.writeInt(address);
    output.writeLong(base);
    output.writeByte(width);
    output.writeShort(runs);
  }

  static IntegerBlock readFrom(DataInput input) throws IOException {
    return new IntegerBlock(
        input.readInt(), input.readLong(), input.readUnsignedByte(), input.readUnsignedShort());
  }
}
