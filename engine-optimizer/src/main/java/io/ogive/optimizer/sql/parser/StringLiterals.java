package io.ogive.optimizer.sql.parser;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the three kinds of string: plain, dollar-quoted and {@code E'...'} with its escapes. */
final class StringLiterals {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "''|\\\\(?:(?<octal>[0-7]{1,3})|x(?<hex>\\p{XDigit}{1,2})|(?<unicode>u\\p{XDigit}{4}|U\\p{XDigit}{8})|(?<other>.))",
          Pattern.DOTALL);

  private StringLiterals() {}

  /** The value of a string's token. */
  static String read(String token) {
    if (token.startsWith("'")) {
      return token.substring(1, token.length() - 1).replace("''", "'");
    }
    int tag = token.indexOf('$', 1) + 1;
    return token.startsWith("$") ? token.substring(tag, token.length() - tag) : unescape(token);
  }

  private static String unescape(String token) {
    Matcher escape = ESCAPE.matcher(token.substring(2, token.length() - 1));
    StringBuilder text = new StringBuilder();
    while (escape.find()) {
      escape.appendReplacement(text, "");
      text.appendCodePoint(character(escape));
    }
    escape.appendTail(text);
    if (text.codePoints()
        .anyMatch(code -> code == 0 || Character.getType(code) == Character.SURROGATE)) {
      throw malformed();
    }
    return text.toString();
  }

  private static int character(Matcher escape) {
    String other = escape.group("other");
    if (other != null) {
      if (other.equalsIgnoreCase("u")) {
        throw malformed();
      }
      int control = "bfnrt".indexOf(other);
      return control < 0 ? other.codePointAt(0) : "\b\f\n\r\t".charAt(control);
    }
    if (escape.group("unicode") != null) {
      int code = Integer.parseUnsignedInt(escape.group("unicode").substring(1), 16);
      if (!Character.isValidCodePoint(code)) {
        throw malformed();
      }
      return code;
    }
    int code =
        escape.group("hex") != null
            ? Integer.parseInt(escape.group("hex"), 16)
            : escape.group("octal") != null ? Integer.parseInt(escape.group("octal"), 8) : '\'';
    if (code > Byte.MAX_VALUE) {
      throw OgiveException.notSupported("an escape for a byte beyond ASCII (write \\uXXXX)");
    }
    return code;
  }

  private static OgiveException malformed() {
    return new OgiveException(
        ErrorCode.SYNTAX_ERROR, "the string has an escape that stands for no character");
  }
}
