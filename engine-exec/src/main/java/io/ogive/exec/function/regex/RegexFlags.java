package io.ogive.exec.function.regex;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;

/** What the letters of a flags argument, or of a leading {@code (?letters)}, have switched on. */
final class RegexFlags {
  boolean ignoreCase;

  /** Neither a dot nor a negated bracket matches a newline. */
  boolean stopAtNewline;

  /** {@code ^} and {@code $} match at newlines too. */
  boolean anchorLines;

  /** The pattern is plain text. */
  boolean quoted;

  /** White space and comments in the pattern are ignored. */
  boolean expanded;

  /** The syntax is RE2's, where only a dot can stop at a newline. */
  boolean re2;

  /** Takes a letter of the argument of one of DuckDB's functions. */
  void applyOption(int letter) {
    switch (letter) {
      case 'l' -> quoted = true;
      case 'm', 'n', 'p' -> stopAtNewline = true;
      default -> apply(letter);
    }
  }

  void apply(int letter) {
    if (re2 && (letter == 'm' || letter == 's')) {
      anchorLines |= letter == 'm';
      stopAtNewline &= letter != 's';
      return;
    }
    switch (letter) {
      case 'i', 'c' -> ignoreCase = letter == 'i';
      case 'x', 't' -> expanded = letter == 'x';
      case 'q' -> quoted = true;
      case 'm', 'n', 'p', 'w', 's' -> {
        stopAtNewline = letter != 'w' && letter != 's';
        anchorLines = letter != 'p' && letter != 's';
      }
      case 'b', 'e' ->
          throw OgiveException.notSupported("the basic or extended syntax of regular expressions");
      default ->
          throw new OgiveException(
              ErrorCode.INVALID_ARGUMENT,
              "'"
                  + Character.toString(letter)
                  + "' is not a flag of this regular expression function");
    }
  }
}
