package io.ogive.core.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.json.JsonbOrder;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Jsonb;
import io.ogive.core.type.Layout;
import io.ogive.core.type.NestedValue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * 64-bit hashes of values, on which hash tables, partitions, sketches and samples all agree. Values
 * that are equal in SQL hash alike. Stored statistics depend on these functions, so they are part
 * of the file format.
 */
public final class Hashing {
  /** The hash of NULL. */
  public static final long NULL = 0x2545F4914F6CDD1DL;

  /** The hash of an array or struct before its first item. */
  static final long NO_ITEMS = 0x5851F42D4C957F2DL;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final long SCRAMBLER = 0xD6E8FEB86659FD93L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Hashing() {}

  /** A bijection, so two longs are equal exactly if their hashes are. */
  public static long ofLong(long value) {
    long mixed = (value + SCRAMBLER) * GOLDEN_RATIO;
    mixed = (mixed ^ (mixed >>> 32)) * SCRAMBLER;
    return mixed ^ (mixed >>> 32);
  }

  public static long ofDouble(double value) {
    return ofLong(Double.doubleToLongBits(value + 0.0));
  }

  /** Agrees with {@link #ofLong} on the values that fit a long. */
  public static long ofWide(long high, long low) {
    return ofLong(low + (high - (low >> 63)) * SCRAMBLER);
  }

  public static long ofText(byte[] bytes, int start, int end) {
    long hash = (long) end - start;
    int at = start;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      hash = ofLong(hash ^ (long) LONGS.get(bytes, at));
    }
    long tail = 0;
    if (at + Long.BYTES <= bytes.length) {
      tail = (long) LONGS.get(bytes, at) & ((1L << (Byte.SIZE * (end - at))) - 1);
    } else {
      for (int i = end - 1; i >= at; i--) {
        tail = (tail << Byte.SIZE) | (bytes[i] & 0xFF);
      }
    }
    return ofLong(hash * GOLDEN_RATIO ^ tail);
  }

  static long ofJsonb(byte[] text, int start, int end) {
    return ofLong(JsonbOrder.hash(text, start, end));
  }

  /** The hash of a boxed value. */
  public static long ofValue(@Nullable Object value) {
    if (value == null) {
      return NULL;
    }
    return switch (Layout.of(value)) {
      case LONG -> ofLong((Long) value);
      case DOUBLE -> ofDouble((Double) value);
      case WIDE -> ofWide(Int128.high((BigInteger) value), ((BigInteger) value).longValue());
      case TEXT -> {
        byte[] bytes = ((String) value).getBytes(UTF_8);
        yield ofText(bytes, 0, bytes.length);
      }
      case BYTES -> ofText(((Bytes) value).array(), 0, ((Bytes) value).array().length);
      case JSONB -> ofJsonb(((Jsonb) value).text(), 0, ((Jsonb) value).text().length);
      case ARRAY, STRUCT -> {
        long hash = NO_ITEMS;
        for (Object item : ((NestedValue) value).items()) {
          hash = withItem(hash, ofValue(item));
        }
        yield hash;
      }
    };
  }

  static long withItem(long earlier, long item) {
    return ofLong(combine(earlier, item));
  }

  /** The hash of one row, which is not NULL. */
  public static long ofRow(Vector vector, int row) {
    // The commonest two layouts cost no virtual call.
    if (vector instanceof LongVector) {
      return LongOperations.INSTANCE.hashRow(vector, row);
    }
    return vector instanceof TextVector
        ? TextOperations.INSTANCE.hashRow(vector, row)
        : vector.operations().hashRow(vector, row);
  }

  /** The hash of a composite key, from that of its earlier columns and that of its next. */
  public static long combine(long earlier, long next) {
    return Long.rotateLeft(earlier * GOLDEN_RATIO, 27) ^ next;
  }

  /** Writes the hash of each of the first {@code rows} rows. */
  public static void hash(Vector vector, int rows, long[] hashes) {
    vector.operations().hash(vector, rows, hashes);
    long[] nulls = vector.nulls();
    for (int i = 0; nulls != null && i < rows; i++) {
      if (NullBits.get(nulls, i)) {
        hashes[i] = NULL;
      }
    }
  }

  /**
   * Writes the hash of each row's key, of one column or more, with {@code scratch} as work space.
   */
  public static void hash(List<Vector> key, int rows, long[] hashes, long[] scratch) {
    hash(key.get(0), rows, hashes);
    for (Vector column : key.subList(1, key.size())) {
      hash(column, rows, scratch);
      for (int i = 0; i < rows; i++) {
        hashes[i] = combine(hashes[i], scratch[i]);
      }
    }
  }
}
