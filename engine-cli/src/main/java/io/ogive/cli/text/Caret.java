package io.ogive.cli.text;

import io.ogive.core.error.SqlPosition;

/** Shows a line of SQL, and under it the place of an error. */
public final class Caret {
  /** In a log there is no edge to respect, but a generated line can be megabytes long. */
  private static final int WIDEST = 160;

  private static final int NARROWEST = 12;

  /** A tab becomes spaces, because how wide a terminal draws it is not known. */
  private static final String TAB = "    ";

  private Caret() {}

  /** Two lines. One that is too long is cut on either side of the place. */
  public static String under(String line, SqlPosition place, Device device) {
    String number = "  " + place.line();
    String margin = number + " │ ";
    int room = Math.max(NARROWEST, Math.min(WIDEST, device.width()) - margin.length());
    int at = Math.max(0, Math.min(line.length(), place.column() - 1));
    // The end of a statement is reported at its last char, which may be half of a pair.
    at -= at > 0 && at < line.length() && Character.isLowSurrogate(line.charAt(at)) ? 1 : 0;
    String after = shown(line.substring(at).stripTrailing());
    int keptAfter = Math.max(1, Math.min(DisplayText.width(after), room / 3));
    String before = DisplayText.cutStart(shown(line.substring(0, at)), room - keptAfter);
    int indent = DisplayText.width(before);
    return device.paint(Style.FAINT, margin)
        + before
        + DisplayText.cutEnd(after, room - indent)
        + "\n"
        + device.paint(Style.FAINT, " ".repeat(number.length()) + " │ ")
        + " ".repeat(indent)
        + device.paint(Style.ERROR, "^");
  }

  private static String shown(String text) {
    return DisplayText.of(text.replace("\t", TAB));
  }
}
