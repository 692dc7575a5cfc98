package io.ogive.cli.format;

import org.jline.utils.WCWidth;

/** Text as a terminal is to show it. */
final class DisplayText {
  private DisplayText() {}

  /** Spells out control characters, which would break a row or drive the terminal. */
  static String of(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      switch (character) {
        case '\n' -> shown.append("\\n");
        case '\r' -> shown.append("\\r");
        case '\t' -> shown.append("\\t");
        default ->
            shown.append(
                Character.isISOControl(character)
                    ? "\\x%02x".formatted((int) character)
                    : character);
      }
    }
    return shown.toString();
  }

  /** The terminal cells that the text takes. */
  static int width(String text) {
    return text.codePoints().map(point -> Math.max(0, WCWidth.wcwidth(point))).sum();
  }
}
