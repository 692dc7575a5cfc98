package io.ogive.storage.block;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** What the encoder and the decoder agree on. */
final class BlockFormat {
  static final int HAS_NULLS = 1;
  static final int HAS_HIGH_HALVES = 2;

  static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  static final VarHandle DOUBLE =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

  private BlockFormat() {}

  static int nullBytes(int rows) {
    return (rows + 7) >>> 3;
  }
}
