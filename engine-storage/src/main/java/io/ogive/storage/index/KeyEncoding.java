package io.ogive.storage.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.IntervalLengths;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.PackedValues;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.core.vector.WideVector;
import io.ogive.storage.column.OrderKeys;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns values into bytes that sort as they do, NULLs last, and back. */
final class KeyEncoding {
  /** The longest key, of which a node holds eight, so that a tree stays shallow. */
  static final int MAX_BYTES = 4000;

  /** Enough to number a million new rows a second for eight years. */
  static final int ROW_ID_BYTES = 6;

  /** An integer starts with this plus its length or, if negative, minus its length. */
  private static final int INTEGER = 0x80;

  private static final int TEXT = 1;
  private static final int NULL = 0xFF;

  private KeyEncoding() {}

  static void encode(Vector column, int row, KeyBuffer key) {
    // The commonest layout costs no virtual call.
    if (column instanceof LongVector longs && !longs.isNull(row)) {
      encodeLong(longs.values()[row], key);
      return;
    }
    if (column.isNull(row)) {
      key.putNumber(NULL, 1);
      return;
    }
    switch (column.layout()) {
      case LONG -> encodeLong(((LongVector) column).values()[row], key);
      case DOUBLE -> encodeLong(OrderKeys.ofDouble(((DoubleVector) column).values()[row]), key);
      case WIDE ->
          encodeWide(((WideVector) column).highAt(row), ((WideVector) column).low()[row], key);
      case TEXT -> {
        TextVector text = (TextVector) column;
        encodeText(text.bytes(), text.start(row), text.end(row), key);
      }
      case BYTES, JSONB, ARRAY, STRUCT -> {
        PackedValues packed = PackedValues.keyPrefixes(Integer.MAX_VALUE);
        packed.pack(column, row);
        key.put(packed.bytes(), 0, packed.length());
      }
    }
  }

  /** As {@link #encode}, for a boxed value. */
  static void encodeBoxed(Type type, @Nullable Object value, KeyBuffer key) {
    if (value == null) {
      key.putNumber(NULL, 1);
      return;
    }
    switch (type.layout()) {
      case LONG -> encodeLong((Long) value, key);
      case DOUBLE -> encodeLong(OrderKeys.ofDouble((Double) value), key);
      case WIDE -> {
        BigInteger number = (BigInteger) IntervalLengths.of(type, value);
        encodeWide(Int128.high(number), number.longValue(), key);
      }
      case TEXT -> {
        byte[] bytes = ((String) value).getBytes(UTF_8);
        encodeText(bytes, 0, bytes.length, key);
      }
      case BYTES, JSONB, ARRAY, STRUCT -> encode(VectorBuilder.single(type, value), 0, key);
    }
  }

  /** UTF-8 has no byte 0xFF, so adding one to each frees zero to mark the end. */
  private static void encodeText(byte[] bytes, int start, int end, KeyBuffer key) {
    key.putNumber(TEXT, 1);
    key.putIncremented(bytes, start, end);
    key.putNumber(0, 1);
  }

  private static void encodeWide(long high, long low, KeyBuffer key) {
    encodeLong(high, key);
    key.putNumber(low, Long.BYTES);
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
      case BYTES, JSONB, ARRAY, STRUCT ->
          requireNonNull(PackedValues.unpack(type, key.position(key.position() - 1)));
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
