package io.ogive.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import java.util.Arrays;
import java.util.HexFormat;

/** The bytes of one value while it is written. It is cleared and used again for the next. */
public final class JsonBuffer {
  /** The characters that have an escape of one letter, and those letters. */
  static final String ESCAPED = "\"\\\b\f\n\r\t/";

  static final String ESCAPE_LETTERS = "\"\\bfnrt/";

  private byte[] bytes = new byte[64];
  private int length;

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public JsonBuffer clear() {
    length = 0;
    return this;
  }

  public JsonBuffer put(int oneByte) {
    makeRoom(1);
    bytes[length++] = (byte) oneByte;
    return this;
  }

  public JsonBuffer put(byte[] source, int start, int end) {
    makeRoom(end - start);
    System.arraycopy(source, start, bytes, length, end - start);
    length += end - start;
    return this;
  }

  public JsonBuffer putAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      put(text.charAt(i));
    }
    return this;
  }

  /** Adds the byte so many times, or not at all if that is negative. */
  public JsonBuffer repeat(int oneByte, int times) {
    for (int i = 0; i < times; i++) {
      put(oneByte);
    }
    return this;
  }

  /** Adds UTF-8 text as a JSON string, with only the escapes that it must have. */
  public JsonBuffer putQuoted(byte[] source, int start, int end) {
    put('"');
    int plain = start;
    for (int at = start; at < end; at++) {
      byte next = source[at];
      if (next == '"' || next == '\\' || (next >= 0 && next < ' ')) {
        put(source, plain, at).put('\\');
        int letter = ESCAPED.indexOf(next);
        if (letter >= 0) {
          put(ESCAPE_LETTERS.charAt(letter));
        } else {
          putAscii("u00").putAscii(HexFormat.of().toHexDigits(next));
        }
        plain = at + 1;
      }
    }
    return put(source, plain, end).put('"');
  }

  private void makeRoom(int count) {
    long needed = (long) length + count;
    if (needed > bytes.length) {
      if (needed > Limits.VALUE_BYTES) {
        throw new OgiveException(
            ErrorCode.LIMIT_EXCEEDED,
            "a JSON value is longer than the limit of " + (Limits.VALUE_BYTES >> 20) + " MiB");
      }
      bytes = Arrays.copyOf(bytes, (int) Math.min(2 * needed, Limits.VALUE_BYTES));
    }
  }

  @Override
  public String toString() {
    return new String(bytes, 0, length, UTF_8);
  }
}
