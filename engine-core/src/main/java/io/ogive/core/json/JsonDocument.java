package io.ogive.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Finds its way in text that is valid JSON. A value or a key is named by the offset of its first
 * byte, and {@link #NONE} is one that is not there. One instance is opened on row after row.
 */
public final class JsonDocument {
  public static final int NONE = -1;

  /** What {@link #index} gives for text that is no integer. No array has such an element. */
  public static final long NO_INDEX = Long.MAX_VALUE;

  private static final int UNICODE_ESCAPE_LENGTH = 6;
  private static final long ONES = 0x0101010101010101L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final JsonBuffer unescaped = new JsonBuffer();
  private byte[] bytes = {};
  private int limit;
  private boolean distinctKeys;

  /** Turns to {@code text[start .. end)}, and returns its value. */
  public int open(byte[] text, int start, int end) {
    bytes = text;
    limit = end;
    return skipSpace(start);
  }

  /** Promises that no object repeats a key, as in JSONB, so that a search may stop at the first. */
  public JsonDocument withDistinctKeys(boolean distinct) {
    distinctKeys = distinct;
    return this;
  }

  public byte[] bytes() {
    return bytes;
  }

  public JsonType type(int value) {
    return switch (bytes[value]) {
      case '{' -> JsonType.OBJECT;
      case '[' -> JsonType.ARRAY;
      case '"' -> JsonType.STRING;
      case 't', 'f' -> JsonType.BOOLEAN;
      case 'n' -> JsonType.NULL;
      default -> JsonType.NUMBER;
    };
  }

  /** The offset just past a value or a key. */
  public int end(int value) {
    byte[] text = bytes;
    if (text[value] == '"') {
      return endOfString(value);
    }
    int at = value + 1;
    if (opens(text[value])) {
      for (int depth = 1; depth > 0; ) {
        byte next = text[at];
        at = next == '"' ? endOfString(at) : at + 1;
        depth += opens(next) ? 1 : closes(next) ? -1 : 0;
      }
      return at;
    }
    while (at < limit && text[at] > ' ' && text[at] != ',' && !closes(text[at])) {
      at++;
    }
    return at;
  }

  // A bracket and a brace differ in one bit.
  private static boolean opens(byte next) {
    return (next | 0x20) == '{';
  }

  private static boolean closes(byte next) {
    return (next | 0x20) == '}';
  }

  private int endOfString(int string) {
    byte[] text = bytes;
    for (int at = string + 1; ; at++) {
      // Eight bytes at a time, up to a quote or a backslash. Most strings need one step.
      while (at + Long.BYTES <= text.length) {
        long word = (long) WORDS.get(text, at);
        long marks = firstEqual(word, '"') | firstEqual(word, '\\');
        at += Long.numberOfTrailingZeros(marks) / Byte.SIZE;
        if (marks != 0) {
          break;
        }
      }
      if (text[at] == '"') {
        return at + 1;
      } else if (text[at] == '\\') {
        at++;
      }
    }
  }

  /** A word whose lowest set bit is in the first byte that is the wanted one, or 0. */
  private static long firstEqual(long word, char wanted) {
    long difference = word ^ (ONES * wanted);
    return (difference - ONES) & ~difference & (ONES << 7);
  }

  static boolean isSpace(int next) {
    return next == ' ' || next == '\n' || next == '\t' || next == '\r';
  }

  /** Something follows, and between tokens nothing but space is so low. */
  private int skipSpace(int from) {
    int at = from;
    while (bytes[at] <= ' ') {
      at++;
    }
    return at;
  }

  /** The first item: an array's element, or an object's key. */
  public int first(int container) {
    int at = skipSpace(container + 1);
    return closes(bytes[at]) ? NONE : at;
  }

  /** The item after an element, or after a key and its value. */
  public int next(int item) {
    int at = skipSpace(end(item));
    return after(bytes[at] == ':' ? end(skipSpace(at + 1)) : at);
  }

  private int after(int endOfItem) {
    int at = skipSpace(endOfItem);
    return bytes[at] == ',' ? skipSpace(at + 1) : NONE;
  }

  public int valueOf(int key) {
    return skipSpace(skipSpace(endOfString(key)) + 1);
  }

  /** The number of an array's elements or an object's keys. */
  public int size(int container) {
    int count = 0;
    for (int item = first(container); item != NONE; item = next(item)) {
      count++;
    }
    return count;
  }

  /** The value of the last key that is {@code name[start .. end)}, if this is an object. */
  public int member(int value, byte[] name, int start, int end) {
    int found = NONE;
    for (int key = bytes[value] == '{' ? first(value) : NONE; key != NONE; ) {
      int endOfKey = endOfString(key);
      int member = skipSpace(skipSpace(endOfKey) + 1);
      if (spells(key, endOfKey, name, start, end)) {
        if (distinctKeys) {
          return member;
        }
        found = member;
      }
      key = after(end(member));
    }
    return found;
  }

  /** An element, if this is an array. They count from 0, and back from -1. */
  public int element(int value, long index) {
    if (bytes[value] != '[') {
      return NONE;
    }
    long wanted = index < 0 ? index + size(value) : index;
    int element = wanted < 0 ? NONE : first(value);
    for (long i = 0; i < wanted && element != NONE; i++) {
      element = next(element);
    }
    return element;
  }

  /** One step of a path of text: an object's member, or the element whose number it spells. */
  public int step(int value, byte[] name, int start, int end) {
    return bytes[value] == '['
        ? element(value, index(name, start, end))
        : member(value, name, start, end);
  }

  /** The integer that a step spells, or {@link #NO_INDEX}. */
  public static long index(byte[] name, int start, int end) {
    int at = start;
    while (at < end && isSpace(name[at])) {
      at++;
    }
    boolean negative = at < end && name[at] == '-';
    at += negative || (at < end && name[at] == '+') ? 1 : 0;
    long index = at < end ? 0 : NO_INDEX;
    for (; at < end && index != NO_INDEX; at++) {
      int digit = name[at] - '0';
      index = digit < 0 || digit > 9 || index > Integer.MAX_VALUE ? NO_INDEX : 10 * index + digit;
    }
    return index > Integer.MAX_VALUE ? NO_INDEX : negative ? -index : index;
  }

  /** Whether a value or a key is the string {@code text[start .. end)}. */
  public boolean isString(int value, byte[] text, int start, int end) {
    return bytes[value] == '"' && spells(value, endOfString(value), text, start, end);
  }

  private boolean spells(int string, int endOfString, byte[] text, int start, int end) {
    int length = endOfString - string - 2;
    // An escape is longer than what it stands for, and the two agree up to the first.
    if (length < end - start) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      byte next = bytes[string + 1 + i];
      if (next == '\\') {
        writeText(string, unescaped.clear());
        return Arrays.equals(unescaped.bytes(), 0, unescaped.length(), text, start, end);
      } else if (start + i == end || next != text[start + i]) {
        return false;
      }
    }
    return true;
  }

  /** Writes a value as it stands. */
  public void write(int value, JsonBuffer out) {
    out.put(bytes, value, end(value));
  }

  /** Writes a string without its quotes and escapes, and any other value as it stands. */
  public void writeText(int value, JsonBuffer out) {
    if (bytes[value] != '"') {
      write(value, out);
      return;
    }
    int plain = value + 1;
    int at = plain;
    while (bytes[at] != '"') {
      if (bytes[at] == '\\') {
        out.put(bytes, plain, at);
        at = unescape(at, out);
        plain = at;
      } else {
        at++;
      }
    }
    out.put(bytes, plain, at);
  }

  /** Writes a string with only the escapes that it must have. */
  public void writeRequoted(int string, JsonBuffer out) {
    writeText(string, unescaped.clear());
    out.putQuoted(unescaped.bytes(), 0, unescaped.length());
  }

  /** Returns the offset past the escape. Half a surrogate pair is the replacement character. */
  private int unescape(int backslash, JsonBuffer out) {
    if (bytes[backslash + 1] != 'u') {
      out.put(JsonBuffer.ESCAPED.charAt(JsonBuffer.ESCAPE_LETTERS.indexOf(bytes[backslash + 1])));
      return backslash + 2;
    }
    char unit = codeUnit(backslash);
    int next = backslash + UNICODE_ESCAPE_LENGTH;
    int codePoint = Character.isSurrogate(unit) ? 0xFFFD : unit;
    if (bytes[next] == '\\'
        && bytes[next + 1] == 'u'
        && Character.isSurrogatePair(unit, codeUnit(next))) {
      codePoint = Character.toCodePoint(unit, codeUnit(next));
      next += UNICODE_ESCAPE_LENGTH;
    }
    byte[] encoded = Character.toString(codePoint).getBytes(UTF_8);
    out.put(encoded, 0, encoded.length);
    return next;
  }

  private char codeUnit(int backslash) {
    int unit = 0;
    for (int at = backslash + 2; at < backslash + UNICODE_ESCAPE_LENGTH; at++) {
      unit = 16 * unit + HexFormat.fromHexDigit(bytes[at]);
    }
    return (char) unit;
  }
}
