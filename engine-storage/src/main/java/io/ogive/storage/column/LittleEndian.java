package io.ogive.storage.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Unaligned access to byte arrays. Odd widths are handled by moving a whole long, so every array of
 * this package has {@link #SLACK} bytes after its contents; a page has its trailer.
 */
final class LittleEndian {
  static final int SLACK = Long.BYTES;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  private LittleEndian() {}

  static long getLong(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static int getUnsignedShort(byte[] bytes, int at) {
    return (char) CHARS.get(bytes, at);
  }

  static void putLong(byte[] bytes, int at, long value) {
    LONGS.set(bytes, at, value);
  }

  /** Selects the first {@code width} bytes of a long, from 0 to 8. */
  static long mask(int width) {
    return width == Long.BYTES ? -1L : (1L << (Byte.SIZE * width)) - 1;
  }
}
