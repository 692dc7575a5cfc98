package io.ogive.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import java.util.HexFormat;

/** Checks UTF-8 text against the grammar of RFC 8259, and says where it departs. */
public final class JsonValidator {
  /** The bounds of PostgreSQL's NUMERIC. A JSONB number is written out, so it needs some. */
  private static final int MOST_WHOLE_DIGITS = 131_072;

  private static final int MOST_FRACTION_DIGITS = 16_383;
  private static final int END = -1;

  private final boolean forJsonb;
  private byte[] bytes = {};
  private int start;
  private int end;
  private int at;

  /** JSONB also refuses the code point 0, half a surrogate pair, and a vast number. */
  public JsonValidator(boolean forJsonb) {
    this.forJsonb = forJsonb;
  }

  /** Throws unless {@code text[from .. to)} is one JSON value. */
  public void check(byte[] text, int from, int to) {
    bytes = text;
    start = from;
    end = to;
    at = from;
    value(0);
    if (skipSpace() != END) {
      throw expected("the end of the text");
    }
  }

  private void value(int depth) {
    switch (skipSpace()) {
      case '{' -> container(depth, '}');
      case '[' -> container(depth, ']');
      case '"' -> string();
      case 't' -> word("true");
      case 'f' -> word("false");
      case 'n' -> word("null");
      default -> number();
    }
  }

  private void container(int depth, char closer) {
    if (depth == Limits.JSON_DEPTH) {
      throw error(
          ErrorCode.TOO_COMPLEX, "it is nested deeper than the limit of " + Limits.JSON_DEPTH);
    }
    at++;
    if (skipSpace() != closer) {
      do {
        if (closer == '}') {
          key();
        }
        value(depth + 1);
        skipSpace();
      } while (accept(','));
    }
    if (!accept(closer)) {
      throw expected("\",\" or \"" + closer + '"');
    }
  }

  private void key() {
    if (skipSpace() != '"') {
      throw expected("a key in double quotes");
    }
    string();
    skipSpace();
    if (!accept(':')) {
      throw expected("\":\"");
    }
  }

  private void string() {
    at++;
    for (int next = peek(); next != '"'; next = peek()) {
      if (next == '\\') {
        escape();
      } else if (next >= ' ') {
        at++;
      } else if (next == END) {
        throw expected("a closing quote");
      } else {
        throw error(ErrorCode.INVALID_TEXT, "the character U+%04X must be escaped".formatted(next));
      }
    }
    at++;
  }

  private void escape() {
    int backslash = at++;
    if (!accept('u')) {
      if (JsonBuffer.ESCAPE_LETTERS.indexOf(peek()) < 0) {
        throw expected("one of \" \\ / b f n r t u after a backslash");
      }
      at++;
      return;
    }
    char unit = codeUnit();
    if (!forJsonb || (Character.isHighSurrogate(unit) && acceptLowSurrogate())) {
      return;
    }
    if (unit == 0 || Character.isSurrogate(unit)) {
      at = backslash;
      throw unit == 0
          ? error(ErrorCode.UNTRANSLATABLE_CHARACTER, "JSONB cannot hold \\u0000")
          : error(ErrorCode.INVALID_TEXT, "this is half of a surrogate pair");
    }
  }

  private boolean acceptLowSurrogate() {
    return accept('\\') && accept('u') && Character.isLowSurrogate(codeUnit());
  }

  private char codeUnit() {
    int unit = 0;
    for (int digit = 0; digit < 4; digit++, at++) {
      if (!HexFormat.isHexDigit(peek())) {
        throw expected("four hexadecimal digits after \\u");
      }
      unit = 16 * unit + HexFormat.fromHexDigit(peek());
    }
    return (char) unit;
  }

  private void word(String word) {
    int first = at;
    for (int i = 0; i < word.length(); i++) {
      if (!accept(word.charAt(i))) {
        at = first;
        throw expected("a value");
      }
    }
  }

  private void number() {
    int first = at;
    String wanted = accept('-') ? "a digit" : "a value";
    int whole = accept('0') ? 0 : digits(wanted);
    int fraction = accept('.') ? digits("a digit") : 0;
    long exponent = 0;
    if (accept('e') || accept('E')) {
      int sign = at;
      at += peek() == '+' || peek() == '-' ? 1 : 0;
      digits("a digit");
      exponent = JsonbNormalizer.exponent(bytes, sign, at);
    }
    if (forJsonb
        && (whole + exponent > MOST_WHOLE_DIGITS || fraction - exponent > MOST_FRACTION_DIGITS)) {
      at = first;
      throw error(
          ErrorCode.OUT_OF_RANGE,
          "a number has at most %s digits before the point and %s after it"
              .formatted(MOST_WHOLE_DIGITS, MOST_FRACTION_DIGITS));
    }
  }

  private int digits(String wanted) {
    int first = at;
    while (peek() >= '0' && peek() <= '9') {
      at++;
    }
    if (at == first) {
      throw expected(wanted);
    }
    return at - first;
  }

  private int peek() {
    return at < end ? bytes[at] & 0xFF : END;
  }

  private boolean accept(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private int skipSpace() {
    while (JsonDocument.isSpace(peek())) {
      at++;
    }
    return peek();
  }

  private OgiveException expected(String wanted) {
    if (at == end) {
      return error(ErrorCode.INVALID_TEXT, "expected " + wanted + ", but the text ends");
    }
    int shown = at + 1;
    while (shown < end && (isContinuation(shown) || (shown < at + 20 && bytes[shown] != '\n'))) {
      shown++;
    }
    String found = new String(bytes, at, shown - at, UTF_8);
    return error(ErrorCode.INVALID_TEXT, "expected " + wanted + ", but found '" + found + "'");
  }

  private boolean isContinuation(int offset) {
    return (bytes[offset] & 0xC0) == 0x80;
  }

  private OgiveException error(ErrorCode code, String problem) {
    int line = 1;
    int character = 1;
    for (int offset = start; offset < at; offset++) {
      if (bytes[offset] == '\n') {
        line++;
        character = 1;
      } else if (!isContinuation(offset)) {
        character++;
      }
    }
    return new OgiveException(
        code,
        "invalid JSON at character %s%s: %s"
            .formatted(character, line == 1 ? "" : " of its line " + line, problem));
  }
}
