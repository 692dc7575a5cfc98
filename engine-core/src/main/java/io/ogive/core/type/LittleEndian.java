package io.ogive.core.type;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Words in byte arrays, lowest byte first. */
public final class LittleEndian {
  /** The bytes that must follow an array's contents if odd widths are moved as whole longs. */
  public static final int SLACK = Long.BYTES;

  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private LittleEndian() {}

  public static int getUnsignedShort(byte[] bytes, int at) {
    return (char) CHARS.get(bytes, at);
  }

  /** Selects the first {@code width} bytes of a long, from 0 to 8. */
  public static long mask(int width) {
    return width == Long.BYTES ? -1L : (1L << (Byte.SIZE * width)) - 1;
  }

  public static int getInt(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  public static long getLong(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    LONGS.set(bytes, at, value);
  }

  /** Eight bytes, with zeros for those beyond the array. */
  public static long getPadded(byte[] bytes, int at) {
    return at <= bytes.length - Long.BYTES ? getLong(bytes, at) : getTail(bytes, at);
  }

  private static long getTail(byte[] bytes, int at) {
    long word = 0;
    for (int i = bytes.length - 1; i >= at; i--) {
      word = word << Byte.SIZE | (bytes[i] & 0xFF);
    }
    return word;
  }

  /** Up to 56 bits, which start {@code bit} bits after the byte at {@code start}. */
  public static long getBits(byte[] bytes, int start, long bit, int count) {
    return getPadded(bytes, start + (int) (bit >>> 3)) >>> (bit & 7) & ((1L << count) - 1);
  }
}
