package io.ogive.exec.function.regex;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;

/** Rewrites the patterns of SIMILAR TO as regular expressions. */
public final class SimilarPatterns {
  private SimilarPatterns() {}

  /** A regular expression for the whole text. Its one group is the part between escaped quotes. */
  public static String toRegex(String pattern, String escape) {
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw new OgiveException(
          ErrorCode.INVALID_ESCAPE, "an escape must be one character, or empty");
    }
    int[] characters = pattern.codePoints().toArray();
    boolean marked = !escape.isEmpty() && pattern.contains(escape + '"');
    StringBuilder regex = new StringBuilder("^(?:");
    int quotes = 0;
    int brackets = 0;
    int firstMember = 0;
    for (int i = 0; i < characters.length; i++) {
      int character = characters[i];
      if (!escape.isEmpty() && character == escape.codePointAt(0)) {
        if (++i == characters.length) {
          break;
        }
        if (characters[i] != '"' || brackets > 0) {
          regex.append('\\').appendCodePoint(characters[i]);
        } else if (++quotes > 2) {
          throw new OgiveException(
              ErrorCode.INVALID_ESCAPE, "a pattern may have at most two escaped quotes");
        } else {
          regex.append(quotes == 1 ? ")(" : ")(?:");
        }
      } else if (brackets > 0) {
        if (character == '[' && i + 1 < characters.length && characters[i + 1] == ':') {
          brackets++;
        } else if (character == ']' && i > firstMember) {
          brackets--;
        }
        regex.append(character == '\\' ? "\\" : "").appendCodePoint(character);
      } else {
        if (character == '[') {
          brackets = 1;
          firstMember = i + 1 < characters.length && characters[i + 1] == '^' ? i + 2 : i + 1;
        }
        regex.append(outsideBrackets(character, marked && quotes == 0));
      }
    }
    return regex.append(")$").toString();
  }

  /** What comes before the marked part matches as little as it can. */
  private static String outsideBrackets(int character, boolean lazy) {
    return switch (character) {
      case '%' -> lazy ? ".*?" : ".*";
      case '*', '+' -> Character.toString(character) + (lazy ? "?" : "");
      case '_' -> ".";
      case '(' -> "(?:";
      case '\\', '.', '^', '$' -> "\\" + Character.toString(character);
      default -> Character.toString(character);
    };
  }
}
