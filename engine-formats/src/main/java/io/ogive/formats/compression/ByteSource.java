package io.ogive.formats.compression;

import io.ogive.core.type.LittleEndian;

/** Reads a range of an array from its front, and never beyond its end. */
public final class ByteSource {
  private final byte[] bytes;
  private final int end;
  private int position;

  public ByteSource(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return end - position;
  }

  /** Passes some bytes, and gives the position of the first. */
  public int take(long length) {
    MalformedData.check(length >= 0 && length <= end - position, "the data ends too early");
    int start = position;
    position += (int) length;
    return start;
  }

  /** Passes some bytes, and gives a source of just those. */
  public ByteSource slice(long length) {
    int start = take(length);
    return new ByteSource(bytes, start, position);
  }

  public int readByte() {
    return bytes[take(1)] & 0xFF;
  }

  /** An unsigned number of up to seven bytes, lowest first. */
  public long readUnsigned(int width) {
    return LittleEndian.getBits(bytes, take(width), 0, width * Byte.SIZE);
  }

  /** A number in groups of seven bits, lowest first. */
  public long readVarying() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int group = readByte();
      value |= (group & 0x7FL) << shift;
      if (group < 0x80) {
        return value;
      }
    }
    throw new MalformedData("a number is too long");
  }
}
