package io.ogive.core.catalog;

import java.util.Locale;

/** The rule by which identifiers match. */
public final class Names {
  private Names() {}

  /** Equal for two names exactly if they match. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  public static boolean match(String left, String right) {
    return key(left).equals(key(right));
  }

  /** The name as a quoted SQL identifier. */
  public static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
