package io.ogive.storage.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.storage.column.OrderKeys;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns values into bytes that sort as they do, NULLs last, and back. */
final class Keys {
  /** The longest key, of which a node holds eight, so that a tree stays shallow. */
  static final int MAX_BYTES = 4000;

  /** Enough to number a million new rows a second for eight years. */
  static final int ROW_ID_BYTES = 6;

  /** An integer starts with this plus its length or, if negative, minus its length. */
  private static final int INTEGER = 0x80;

  private static final int TEXT = 1;
  private static final int NULL = 0xFF;

  private Keys() {}

  static void encode(Vector column, int row, KeyBuffer key) {
    if (column instanceof LongVector longs && !longs.isNull(row)) {
      encodeLong(longs.values()[row], key);
    } else if (column instanceof TextVector text && !text.isNull(row)) {
      // UTF-8 has no byte 0xFF, so adding one to each frees zero to mark the end.
      key.putNumber(TEXT, 1);
      key.putIncremented(text.bytes(), text.start(row), text.end(row));
      key.putNumber(0, 1);
    } else if (column instanceof DoubleVector doubles && !doubles.isNull(row)) {
      encodeLong(OrderKeys.ofDouble(doubles.values()[row]), key);
    } else if (column instanceof WideVector wide && !wide.isNull(row)) {
      encodeLong(wide.highAt(row), key);
      key.putNumber(wide.low()[row], Long.BYTES);
    } else {
      key.putNumber(NULL, 1);
    }
  }

  private static void encodeLong(long value, KeyBuffer key) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros((value ^ (value >> 63)) | 1);
    int width = (bits + Byte.SIZE - 1) / Byte.SIZE;
    key.putNumber(value < 0 ? INTEGER - width : INTEGER + width, 1);
    key.putNumber(value, width);
  }

  /** The row id of the entry that ends there. */
  static long rowId(byte[] bytes, int end) {
    return KeyBuffer.numberAt(bytes, end - ROW_ID_BYTES, ROW_ID_BYTES);
  }

  /** The boxed values of the key that starts there. */
  static List<@Nullable Object> decode(List<Type> types, byte[] bytes, int start) {
    ByteBuffer key = ByteBuffer.wrap(bytes).position(start);
    List<@Nullable Object> values = new ArrayList<>(types.size());
    for (Type type : types) {
      int first = Byte.toUnsignedInt(key.get());
      values.add(first == NULL ? null : decodeValue(type, first, key));
    }
    return values;
  }

  private static Object decodeValue(Type type, int first, ByteBuffer key) {
    return switch (type.layout()) {
      case LONG -> decodeLong(first, key);
      case DOUBLE -> OrderKeys.toDouble(decodeLong(first, key));
      case WIDE -> WideVector.toBigInteger(decodeLong(first, key), key.getLong());
      case TEXT -> decodeText(key);
    };
  }

  private static long decodeLong(int first, ByteBuffer key) {
    long value = first < INTEGER ? -1 : 0;
    for (int width = Math.abs(first - INTEGER); width > 0; width--) {
      value = (value << Byte.SIZE) | Byte.toUnsignedInt(key.get());
    }
    return value;
  }

  private static String decodeText(ByteBuffer key) {
    KeyBuffer text = new KeyBuffer(0);
    for (byte next = key.get(); next != 0; next = key.get()) {
      text.putNumber(next - 1L, 1);
    }
    return new String(text.bytes(), 0, text.length(), UTF_8);
  }
}
