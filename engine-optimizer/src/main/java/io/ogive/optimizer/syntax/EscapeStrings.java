package io.ogive.optimizer.syntax;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code E'...'}, in which a backslash begins an escape. */
final class EscapeStrings {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "''|\\\\(?:(?<octal>[0-7]{1,3})|x(?<hex>\\p{XDigit}{1,2})|(?<unicode>u\\p{XDigit}{4}|U\\p{XDigit}{8})|(?<other>.))",
          Pattern.DOTALL);

  private EscapeStrings() {}

  static String read(Token token) {
    Matcher escape = ESCAPE.matcher(token.image.substring(2, token.image.length() - 1));
    StringBuilder text = new StringBuilder();
    while (escape.find()) {
      escape.appendReplacement(text, "");
      text.appendCodePoint(character(escape, token));
    }
    escape.appendTail(text);
    if (text.codePoints()
        .anyMatch(code -> code == 0 || Character.getType(code) == Character.SURROGATE)) {
      throw malformed(token);
    }
    return text.toString();
  }

  private static int character(Matcher escape, Token token) {
    String other = escape.group("other");
    if (other != null) {
      if (other.equalsIgnoreCase("u")) {
        throw malformed(token);
      }
      int control = "bfnrt".indexOf(other);
      return control < 0 ? other.codePointAt(0) : "\b\f\n\r\t".charAt(control);
    }
    if (escape.group("unicode") != null) {
      int code = Integer.parseUnsignedInt(escape.group("unicode").substring(1), 16);
      if (!Character.isValidCodePoint(code)) {
        throw malformed(token);
      }
      return code;
    }
    int code =
        escape.group("hex") != null
            ? Integer.parseInt(escape.group("hex"), 16)
            : escape.group("octal") != null ? Integer.parseInt(escape.group("octal"), 8) : '\'';
    if (code > Byte.MAX_VALUE) {
      throw Tokens.notSupported("an escape for a byte beyond ASCII (write \\uXXXX)", token);
    }
    return code;
  }

  private static OgiveException malformed(Token token) {
    return Tokens.error(
        ErrorCode.SYNTAX_ERROR, "the string has an escape that stands for no character", token);
  }
}
