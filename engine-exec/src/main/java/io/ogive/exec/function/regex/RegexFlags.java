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

  void apply(int letter) {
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
