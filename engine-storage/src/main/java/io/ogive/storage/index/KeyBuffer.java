package io.ogive.storage.index;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes that grow at their end. A long can be read at any of them, since slack always follows. */
final class KeyBuffer {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private byte[] bytes;
  private int length;

  KeyBuffer(int capacity) {
    bytes = new byte[capacity + Long.BYTES];
  }

  static long longAt(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  /** The unsigned number in 1 to 8 bytes, where eight can be read. */
  static long numberAt(byte[] bytes, int offset, int width) {
    return longAt(bytes, offset) >>> (Long.SIZE - Byte.SIZE * width);
  }

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  void truncate(int newLength) {
    length = newLength;
  }

  /** Appends the low 1 to 8 bytes of a number, the highest first. */
  void putNumber(long value, int width) {
    reserve(width);
    LONGS.set(bytes, length, value << (Long.SIZE - Byte.SIZE * width));
    length += width;
  }

  void put(byte[] source, int start, int end) {
    reserve(end - start);
    System.arraycopy(source, start, bytes, length, end - start);
    length += end - start;
  }

  /** Appends bytes with one added to each. */
  void putIncremented(byte[] source, int start, int end) {
    reserve(end - start);
    for (int i = 0; i < end - start; i++) {
      bytes[length + i] = (byte) (source[start + i] + 1);
    }
    length += end - start;
  }

  private void reserve(int more) {
    int needed = Math.addExact(length, more + Long.BYTES);
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(needed, 2 * bytes.length));
    }
  }
}
