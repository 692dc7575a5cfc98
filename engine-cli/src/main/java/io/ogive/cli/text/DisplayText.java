package io.ogive.cli.text;

import com.google.common.base.CharMatcher;
import java.util.HexFormat;
import java.util.Locale;
import org.jline.utils.WCWidth;

/** Text as a terminal is to show it. */
public final class DisplayText {
  public static final String ELLIPSIS = "…";

  /** Controls, Unicode's line breaks, and the marks that reorder the text after them. */
  private static final CharMatcher ACTIVE =
      CharMatcher.javaIsoControl()
          .or(CharMatcher.inRange((char) 0x2028, (char) 0x202E))
          .or(CharMatcher.inRange((char) 0x2066, (char) 0x2069));

  private static final CharMatcher ACTIVE_IN_LINES = ACTIVE.and(CharMatcher.noneOf("\n\t"));

  private DisplayText() {}

  /** Whether a terminal would act on the character instead of showing it. */
  public static boolean isActive(char character) {
    return ACTIVE.matches(character);
  }

  /** Spells out what would break the line or drive the terminal. */
  public static String of(String text) {
    return spell(text, ACTIVE);
  }

  /** The same for a text that may have lines and tabs. */
  public static String ofLines(String text) {
    return spell(text, ACTIVE_IN_LINES);
  }

  private static String spell(String text, CharMatcher active) {
    if (active.matchesNoneOf(text)) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (active.matches(character)) {
        shown.append(escape(character));
      } else {
        shown.append(character);
      }
    }
    return shown.toString();
  }

  /** JSON has escaped the controls by itself, and reads the longer form here as it was. */
  private static String escape(char character) {
    return switch (character) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default ->
          character <= 0xFF
              ? "\\x" + HexFormat.of().toHexDigits((byte) character)
              : "\\u" + HexFormat.of().toHexDigits(character);
    };
  }

  /** The terminal cells that the text takes. */
  public static int width(String text) {
    return CharMatcher.ascii().matchesAllOf(text)
        ? text.length()
        : text.codePoints().map(DisplayText::width).sum();
  }

  private static int width(int codePoint) {
    return Math.max(0, WCWidth.wcwidth(codePoint));
  }

  /** The text in at most so many cells, with an ellipsis for an end that does not fit. */
  public static String cutEnd(String text, int cells) {
    if (width(text) <= cells) {
      return text;
    }
    int end = 0;
    for (int used = width(text.codePointAt(0));
        used < cells;
        used += width(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end) + ELLIPSIS;
  }

  /** Likewise, with an ellipsis for its start. */
  public static String cutStart(String text, int cells) {
    if (width(text) <= cells) {
      return text;
    }
    int start = text.length();
    for (int used = width(text.codePointBefore(start));
        used < cells;
        used += width(text.codePointBefore(start))) {
      start = text.offsetByCodePoints(start, -1);
    }
    return ELLIPSIS + text.substring(start);
  }

  /** Such as "1 row" or "1,200 rows". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
