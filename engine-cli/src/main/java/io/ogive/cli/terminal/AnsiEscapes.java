package io.ogive.cli.terminal;

/** The sequences with which lines are redrawn. Every terminal since the VT100 knows them. */
final class AnsiEscapes {
  static final String ERASE_LINE = "\r\033[K";
  static final String ERASE_BELOW = "\033[J";

  private AnsiEscapes() {}

  static String up(int lines) {
    return lines == 0 ? "" : "\033[" + lines + "A";
  }

  /** A line that wrapped would take more of the screen than is later erased. */
  static String unwrapped(String text) {
    return "\033[?7l" + text + "\033[?7h";
  }
}
