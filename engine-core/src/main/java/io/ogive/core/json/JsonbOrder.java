package io.ogive.core.json;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The equality and order of JSONB in its normal form, which are PostgreSQL's. Types go as in {@link
 * JsonType}, except that a whole document of {@code []} comes first. Containers go by size, and
 * then item by item. Numbers go by value, so 1.50 equals 1.5.
 *
 * <p>An order key is bytes that compare so, and none is a prefix of another. Indexes hold them, and
 * statistics hold hashes, so both are part of the file format.
 *
 * <pre>
 * value:   a tag, and then for these types:
 * string:  its bytes, and 0
 * number:  its power of ten in three bytes, its digits, and 0; all inverted if it is negative
 * array:   its size in four bytes, value...
 * object:  its size in four bytes, (string value)...
 * </pre>
 */
public final class JsonbOrder {
  // No key starts with 0.
  private static final int EMPTY_DOCUMENT = 1;
  private static final int NULL = 2;
  private static final int STRING = 3;
  private static final int NEGATIVE = 4;
  private static final int ZERO = 5;
  private static final int POSITIVE = 6;
  private static final int FALSE = 7;
  private static final int TRUE = 8;
  private static final int ARRAY = 9;
  private static final int OBJECT = 10;

  private static final int POWER_BYTES = 3;
  private static final int POWER_BIAS = 1 << 23;

  /** The multiplier of the FNV hash. */
  private static final long PRIME = 0x100000001B3L;

  private JsonbOrder() {}

  public static int compare(
      byte[] left, int leftStart, int leftEnd, byte[] right, int rightStart, int rightEnd) {
    if (Arrays.equals(left, leftStart, leftEnd, right, rightStart, rightEnd)) {
      return 0;
    }
    JsonBuffer first = key(left, leftStart, leftEnd);
    JsonBuffer second = key(right, rightStart, rightEnd);
    return Arrays.compareUnsigned(
        first.bytes(), 0, first.length(), second.bytes(), 0, second.length());
  }

  /** A hash of the text without the zeros that end a fraction. Its bits are yet to be mixed. */
  public static long hash(byte[] text, int start, int end) {
    long hash = 1;
    long ofSignificant = hash;
    boolean inFraction = false;
    for (int at = start; at < end; at++) {
      byte next = text[at];
      if (next < '0' || next > '9') {
        hash = ofSignificant;
        inFraction = next == '.';
      }
      hash = (hash ^ next) * PRIME;
      if (!inFraction || next > '0') {
        ofSignificant = hash;
      }
    }
    return ofSignificant;
  }

  /** The end of a number without the zeros that end its fraction, or a point that is left. */
  public static int significantEnd(byte[] text, int start, int end) {
    int point = point(text, start, end);
    int at = end;
    while (at > point && (text[at - 1] == '0' || text[at - 1] == '.')) {
      at--;
    }
    return at;
  }

  private static int point(byte[] text, int start, int end) {
    int at = start;
    while (at < end && text[at] != '.') {
      at++;
    }
    return at;
  }

  public static JsonBuffer key(byte[] text, int start, int end) {
    JsonDocument document = new JsonDocument();
    JsonBuffer key = new JsonBuffer();
    int root = document.open(text, start, end);
    if (document.type(root) == JsonType.ARRAY && document.first(root) == JsonDocument.NONE) {
      return key.put(EMPTY_DOCUMENT);
    }
    putValue(document, root, key);
    return key;
  }

  private static void putValue(JsonDocument document, int value, JsonBuffer key) {
    JsonType type = document.type(value);
    switch (type) {
      case NULL -> key.put(NULL);
      case BOOLEAN -> key.put(document.bytes()[value] == 't' ? TRUE : FALSE);
      case NUMBER -> putNumber(document.bytes(), value, document.end(value), key);
      case STRING -> {
        document.writeText(value, key.put(STRING));
        key.put(0);
      }
      case ARRAY, OBJECT -> {
        key.put(type == JsonType.ARRAY ? ARRAY : OBJECT);
        putInteger(document.size(value), Integer.BYTES, key);
        for (int at = document.first(value); at != JsonDocument.NONE; at = document.next(at)) {
          putValue(document, at, key);
          if (type == JsonType.OBJECT) {
            putValue(document, document.valueOf(at), key);
          }
        }
      }
    }
  }

  private static void putNumber(byte[] text, int start, int end, JsonBuffer key) {
    int first = start;
    while (first < end && text[first] <= '0') {
      first++;
    }
    if (first == end) {
      key.put(ZERO);
      return;
    }
    int last = end - 1;
    while (text[last] <= '0') {
      last--;
    }
    int inversion = text[start] == '-' ? -1 : 0;
    int point = point(text, start, end);
    int power = first < point ? point - first : point - first + 1;
    key.put(inversion == 0 ? POSITIVE : NEGATIVE);
    putInteger((power + POWER_BIAS) ^ inversion, POWER_BYTES, key);
    for (int at = first; at <= last; at++) {
      if (at != point) {
        key.put(text[at] ^ inversion);
      }
    }
    key.put(inversion);
  }

  private static void putInteger(int value, int width, JsonBuffer key) {
    for (int place = width - 1; place >= 0; place--) {
      key.put(value >> (Byte.SIZE * place));
    }
  }

  /** Reads an order key, and adds the normal form of a value that has it. */
  public static void readKey(ByteBuffer key, JsonBuffer out) {
    int tag = key.get();
    switch (tag) {
      case EMPTY_DOCUMENT -> out.putAscii("[]");
      case NULL -> out.putAscii("null");
      case ZERO -> out.put('0');
      case FALSE, TRUE -> out.putAscii(String.valueOf(tag == TRUE));
      case STRING -> {
        JsonBuffer text = readUntilZero(key, 0);
        out.putQuoted(text.bytes(), 0, text.length());
      }
      case NEGATIVE -> readNumber(key, -1, out.put('-'));
      case POSITIVE -> readNumber(key, 0, out);
      default -> {
        out.put(tag == ARRAY ? '[' : '{');
        for (int left = key.getInt(); left > 0; left--) {
          readKey(key, out);
          if (tag == OBJECT) {
            readKey(key, out.putAscii(": "));
          }
          out.putAscii(left > 1 ? ", " : "");
        }
        out.put(tag == ARRAY ? ']' : '}');
      }
    }
  }

  private static void readNumber(ByteBuffer key, int inversion, JsonBuffer out) {
    int power = 0;
    for (int place = 0; place < POWER_BYTES; place++) {
      power = (power << Byte.SIZE) | ((key.get() ^ inversion) & 0xFF);
    }
    String digits = readUntilZero(key, inversion).toString();
    out.putAscii(
        new BigDecimal("0." + digits).scaleByPowerOfTen(power - POWER_BIAS).toPlainString());
  }

  private static JsonBuffer readUntilZero(ByteBuffer key, int inversion) {
    JsonBuffer text = new JsonBuffer();
    for (int next = key.get() ^ inversion; next != 0; next = key.get() ^ inversion) {
      text.put(next);
    }
    return text;
  }
}
