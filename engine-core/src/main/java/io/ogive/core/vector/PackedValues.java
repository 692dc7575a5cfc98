package io.ogive.core.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.json.JsonBuffer;
import io.ogive.core.json.JsonbOrder;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.Jsonb;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value of any layout as one string of bytes. Such strings compare as the values do, and
 * none is a prefix of another. It is the form of arrays, structs and binary strings wherever a row
 * is kept whole: in sort and index keys, spill files, the write-ahead log and statistics. So it is
 * part of the file format.
 *
 * <pre>
 * value:   2 for NULL, or 1 and one of these
 * long:    eight bytes, the highest first, with the sign bit flipped; a double's ordered bits
 * wide:    the upper half as a long, and the lower half's eight bytes
 * text:    each byte plus one, since UTF-8 has no 0xFF, and then 0
 * bytes:   each byte, with 1 after a 0, and then 0 0
 * jsonb:   in a key, its {@link JsonbOrder order key}; if exact, 0, its text and 0, which has no order
 * array:   value..., 0
 * struct:  value...
 * </pre>
 */
public final class PackedValues {
  private static final int END = 0;
  private static final int PRESENT = 1;
  private static final int NULL = 2;

  private final boolean keys;
  private final boolean exact;
  private final int wanted;
  private byte[] bytes = new byte[2 * Long.BYTES];
  private int length;

  private PackedValues(boolean keys, boolean exact, int wanted) {
    this.keys = keys;
    this.exact = exact;
    this.wanted = wanted;
  }

  /** For values that are to be read back as they were. */
  public static PackedValues exact() {
    return new PackedValues(false, true, Integer.MAX_VALUE);
  }

  /** For values that are both compared and read back: the key, and then the exact form. */
  public static PackedValues ordered() {
    return new PackedValues(true, true, Integer.MAX_VALUE);
  }

  /** For keys, where equal values must have equal bytes. It may stop after so many. */
  public static PackedValues keyPrefixes(int wanted) {
    return new PackedValues(true, false, wanted);
  }

  /** No row's packed form is longer than this. */
  public static long mostBytes(Vector vector, int row) {
    return 2 * (vector.layout().rowBytes() + vector.byteCount(row, 1)) + 1;
  }

  /** The packed form of one boxed value. */
  public static byte[] ofBoxed(Type type, @Nullable Object value) {
    PackedValues packed = exact();
    packed.pack(VectorBuilder.single(type, value), 0);
    return Arrays.copyOf(packed.bytes, packed.length);
  }

  /** The packed forms of some rows, as entries that are no UTF-8. NULL stays NULL. */
  public TextVector packAll(Vector vector, int rows) {
    TextVectorBuilder all = new TextVectorBuilder();
    for (int row = 0; row < rows; row++) {
      pack(vector, row);
      all.appendBytes(bytes, 0, length);
    }
    return all.view().withNulls(vector.nulls());
  }

  /** The inverse of {@link #packAll}. */
  public static Vector unpackAll(Type type, TextVector packed, int rows) {
    VectorBuilder all = VectorBuilder.of(type);
    all.ensureCapacity(rows);
    ByteBuffer source = ByteBuffer.wrap(packed.bytes());
    for (int row = 0; row < rows; row++) {
      Object value = null;
      source.position(packed.start(row));
      // If there are two forms, the exact one is the last.
      while (!packed.isNull(row) && source.position() < packed.end(row)) {
        value = unpack(type, source);
      }
      all.appendValue(value);
    }
    return all.view();
  }

  /** Replaces {@link #bytes} with the packed form of a row. */
  public void pack(Vector vector, int row) {
    length = 0;
    if (keys) {
      put(vector, row, true);
    }
    if (exact) {
      put(vector, row, false);
    }
  }

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  private void put(Vector vector, int row, boolean asKey) {
    putByte(vector.isNull(row) ? NULL : PRESENT);
    if (vector.isNull(row)) {
      return;
    }
    switch (vector.layout()) {
      case LONG -> putLong(((LongVector) vector).values()[row] ^ Long.MIN_VALUE);
      case DOUBLE -> {
        double value = ((DoubleVector) vector).values()[row];
        boolean negativeZero = !asKey && Double.compare(value, -0.0) == 0;
        putLong((negativeZero ? -1 : Values.orderedBits(value)) ^ Long.MIN_VALUE);
      }
      case WIDE -> {
        putLong(((WideVector) vector).highAt(row) ^ Long.MIN_VALUE);
        putLong(((WideVector) vector).low()[row]);
      }
      case TEXT -> {
        TextVector text = (TextVector) vector;
        for (int at = text.start(row); at < text.end(row) && length < wanted; at++) {
          putByte(text.bytes()[at] + 1);
        }
        putByte(END);
      }
      case BYTES -> {
        TextVector raw = ((BytesVector) vector).raw();
        for (int at = raw.start(row); at < raw.end(row) && length < wanted; at++) {
          putByte(raw.bytes()[at]);
          if (raw.bytes()[at] == END) {
            putByte(PRESENT);
          }
        }
        putByte(END);
        putByte(END);
      }
      case JSONB -> putJsonb(((BytesVector) vector).raw(), row, asKey);
      case ARRAY -> {
        ArrayVector arrays = (ArrayVector) vector;
        for (int at = arrays.starts()[row]; at < arrays.ends()[row] && length < wanted; at++) {
          put(arrays.elements(), at, asKey);
        }
        putByte(END);
      }
      case STRUCT -> {
        List<Vector> fields = ((StructVector) vector).fields();
        for (int i = 0; i < fields.size() && length < wanted; i++) {
          put(fields.get(i), row, asKey);
        }
      }
    }
  }

  private void putJsonb(TextVector text, int row, boolean asKey) {
    if (asKey) {
      JsonBuffer key = JsonbOrder.key(text.bytes(), text.start(row), text.end(row));
      for (int at = 0; at < key.length() && length < wanted; at++) {
        putByte(key.bytes()[at]);
      }
      return;
    }
    putByte(END);
    for (int at = text.start(row); at < text.end(row); at++) {
      putByte(text.bytes()[at]);
    }
    putByte(END);
  }

  private static Jsonb unpackJsonb(ByteBuffer source) {
    JsonBuffer text = new JsonBuffer();
    if (source.get(source.position()) == END) {
      source.get();
      for (byte next = source.get(); next != END; next = source.get()) {
        text.put(next);
      }
    } else {
      JsonbOrder.readKey(source, text);
    }
    return new Jsonb(Arrays.copyOf(text.bytes(), text.length()));
  }

  private void putLong(long value) {
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      putByte((int) (value >> shift));
    }
  }

  private void putByte(int value) {
    if (length == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * length);
    }
    bytes[length++] = (byte) value;
  }

  /** Reads one value, boxed, and leaves the source after it. */
  public static @Nullable Object unpack(Type type, ByteBuffer source) {
    if (source.get() == NULL) {
      return null;
    }
    return switch (type.layout()) {
      case LONG -> (Object) (source.getLong() ^ Long.MIN_VALUE);
      case DOUBLE -> (Object) Values.fromOrderedBits(source.getLong() ^ Long.MIN_VALUE);
      case WIDE -> WideVector.toBigInteger(source.getLong() ^ Long.MIN_VALUE, source.getLong());
      case TEXT -> {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (byte next = source.get(); next != END; next = source.get()) {
          text.write(next - 1);
        }
        yield text.toString(UTF_8);
      }
      case BYTES -> {
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        for (byte next = source.get(); next != END || source.get() != END; next = source.get()) {
          raw.write(next);
        }
        yield new Bytes(raw.toByteArray());
      }
      case JSONB -> unpackJsonb(source);
      case ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (source.get(source.position()) != END) {
          elements.add(unpack(type.element(), source));
        }
        source.get();
        yield NestedValue.array(elements);
      }
      case STRUCT -> {
        List<@Nullable Object> fields = new ArrayList<>();
        for (Type field : type.components()) {
          fields.add(unpack(field, source));
        }
        yield NestedValue.struct(fields);
      }
    };
  }
}
