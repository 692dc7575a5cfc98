package io.ogive.formats.compression;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.LittleEndian;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** A growing array of bytes. */
public final class ByteSink {
  /** The longest array that every JVM allocates. */
  private static final int MOST_BYTES = Integer.MAX_VALUE - 8;

  private final LongConsumer beforeGrowth;
  private byte[] bytes = {};
  private int size;

  /** A sink whose size has a small bound, and so needs no account. */
  public ByteSink() {
    this(growth -> {});
  }

  /** A sink that announces the bytes by which it is about to grow. */
  public ByteSink(LongConsumer beforeGrowth) {
    this.beforeGrowth = beforeGrowth;
  }

  /** The array, until the sink next grows. */
  public byte[] bytes() {
    return bytes;
  }

  public int size() {
    return size;
  }

  public ByteSource source() {
    return new ByteSource(bytes, 0, size);
  }

  /** Keeps only the first bytes. */
  public void truncate(int length) {
    size = length;
  }

  /** Adds bytes that are yet to be written, and gives the position of the first. */
  public int extend(long length) {
    // A spare word at the end lets a number of any width be written as a whole one.
    if (size + length + Long.BYTES > bytes.length) {
      grow(size + length + Long.BYTES);
    }
    int start = size;
    size += (int) length;
    return start;
  }

  private void grow(long needed) {
    if (needed > MOST_BYTES) {
      throw new OgiveException(ErrorCode.LIMIT_EXCEEDED, "a page of a file holds over 2 GiB");
    }
    int capacity = (int) Math.min(MOST_BYTES, Math.max(needed, bytes.length * 3L / 2));
    beforeGrowth.accept((long) capacity - bytes.length);
    bytes = Arrays.copyOf(bytes, capacity);
  }

  public void write(byte[] source, int start, int length) {
    int at = extend(length);
    System.arraycopy(source, start, bytes, at, length);
  }

  public void write(ByteSink other) {
    write(other.bytes, 0, other.size);
  }

  public void writeByte(int value) {
    int at = extend(1);
    bytes[at] = (byte) value;
  }

  /** The lowest bytes of a number, lowest first. */
  public void writeFixed(long value, int width) {
    int at = extend(width);
    LittleEndian.putLong(bytes, at, value);
  }

  /** Writes the lowest bytes of a number over some that are there already. */
  public void overwrite(int at, long value, int width) {
    for (int i = 0; i < width; i++) {
      bytes[at + i] = (byte) (value >>> (Byte.SIZE * i));
    }
  }

  /** The inverse of {@link ByteSource#readVarying}. */
  public void writeVarying(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      writeByte((int) rest | 0x80);
    }
    writeByte((int) rest);
  }
}
