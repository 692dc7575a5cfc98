package io.ogive.storage.column;

import io.ogive.core.type.Int128;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Values;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Maps the values of every layout to longs that keep their order, so that one kind of {@link
 * ZoneMap} serves all. A smaller key means a smaller value, and equal values have equal keys.
 */
public final class OrderKeys {
  /** The key of every array, struct and binary string. */
  public static final long OF_COMPOSITE = 0;

  private static final VarHandle BIG_ENDIAN_LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private OrderKeys() {}

  /** Whether equal keys also mean equal values. */
  public static boolean areExact(Layout layout) {
    return layout == Layout.LONG || layout == Layout.DOUBLE;
  }

  /** The key of a boxed value. */
  public static long of(Object value) {
    return switch (Layout.of(value)) {
      case LONG -> (Long) value;
      case DOUBLE -> ofDouble((Double) value);
      case WIDE -> ofWide(Int128.high((BigInteger) value), ((BigInteger) value).longValue());
      case TEXT -> {
        byte[] bytes = ((String) value).getBytes(StandardCharsets.UTF_8);
        yield ofText(bytes, 0, bytes.length);
      }
      case BYTES, JSONB, ARRAY, STRUCT -> OF_COMPOSITE;
    };
  }

  /** The inverse of {@link #ofDouble}. */
  public static double toDouble(long key) {
    return Values.fromOrderedBits(key);
  }

  public static long ofDouble(double value) {
    return Values.orderedBits(value);
  }

  /** The nearest long. */
  public static long ofWide(long high, long low) {
    return high == low >> 63 ? low : (high >> 63) ^ Long.MAX_VALUE;
  }

  /** The first eight bytes, padded with zeros. */
  static long ofText(byte[] bytes, int start, int end) {
    int length = Math.min(end - start, Long.BYTES);
    long prefix = 0;
    if (length > 0 && start + Long.BYTES <= bytes.length) {
      prefix =
          (long) BIG_ENDIAN_LONGS.get(bytes, start) & (-1L << (Long.SIZE - Byte.SIZE * length));
    } else {
      for (int i = 0; i < length; i++) {
        prefix |= (bytes[start + i] & 0xFFL) << (Long.SIZE - Byte.SIZE * (i + 1));
      }
    }
    return prefix ^ Long.MIN_VALUE;
  }
}
