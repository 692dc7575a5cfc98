package io.ogive.optimizer.tree;

import java.util.regex.Pattern;

/**
 * Names that must be unique for Calcite's sake, though the user gave none or the same one twice.
 * They end in a character that no identifier can hold, and a number.
 */
public final class HiddenNames {
  public static final String MARK = "\0";

  private static final Pattern SUFFIX = Pattern.compile(MARK + "\\d+");

  private HiddenNames() {}

  public static String of(String visible, int number) {
    return visible + MARK + number;
  }

  /** A name, or a message that quotes names, as the user should see it. */
  public static String visible(String text) {
    return text.contains(MARK) ? SUFFIX.matcher(text).replaceAll("") : text;
  }
}
