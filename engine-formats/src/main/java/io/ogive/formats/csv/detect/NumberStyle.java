package io.ogive.formats.csv.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.type.Utf8;
import io.ogive.formats.csv.read.ByteSearch;
import io.ogive.formats.csv.read.ValueNormalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One way to write numbers.
 *
 * @param decimal a point or a comma
 * @param thousands the separators of which a number may use one; a space stands for the no-break
 *     spaces too, and an apostrophe for the curly one
 */
public record NumberStyle(byte decimal, String thousands) implements ValueNormalizer {
  static final int GROUP_DIGITS = 3;

  private static final byte[] MINUS_SIGN = "\u2212".getBytes(UTF_8);
  private static final byte[] CURLY_APOSTROPHE = "\u2019".getBytes(UTF_8);
  private static final byte[] NO_BREAK_SPACE = "\u00A0".getBytes(UTF_8);
  private static final byte[] NARROW_SPACE = "\u202F".getBytes(UTF_8);
  private static final byte[] THIN_SPACE = "\u2009".getBytes(UTF_8);

  /** The styles that agree with the options for the two separators. */
  static List<NumberStyle> allowedBy(Optional<String> decimal, Optional<String> thousands) {
    Optional<String> grouping =
        thousands.map(text -> text.replaceAll("\\p{Zs}", " ").replace('\u2019', '\''));
    if (!grouping.orElse("").matches("[., ']?")) {
      throw CsvOptions.invalid(
          "thousands_separator must be a point, a comma, a space, an apostrophe or empty");
    }
    List<NumberStyle> styles =
        Stream.of(".", ",")
            .filter(mark -> decimal.orElse(mark).equals(mark) && !grouping.orElse("").equals(mark))
            .map(
                mark ->
                    new NumberStyle(
                        (byte) mark.charAt(0), grouping.orElse("., '".replace(mark, ""))))
            .toList();
    if (styles.isEmpty()) {
      throw CsvOptions.invalid(
          "decimal_separator must be a point or a comma, and differ from thousands_separator");
    }
    return styles;
  }

  public boolean hasPoint() {
    return decimal == '.';
  }

  @Override
  public int normalize(byte[] bytes, int start, int end, byte[] plain) {
    int length = end - start > LONGEST ? UNCHANGED : rewrite(bytes, start, end, plain);
    for (int at = start; length == UNCHANGED && !hasPoint() && at < end; at++) {
      length = bytes[at] == '.' ? INVALID : length;
    }
    return length;
  }

  /** This style for a column of integers, which a data frame with gaps writes as 12.0. */
  ValueNormalizer forWholeNumbers() {
    return (bytes, start, end, plain) -> {
      int length = normalize(bytes, start, end, plain);
      int last = length - 1;
      while (last > 0 && plain[last] == '0') {
        last--;
      }
      return last > 0 && plain[last] == '.' ? last : length;
    };
  }

  private int rewrite(byte[] bytes, int start, int end, byte[] plain) {
    int at = start;
    int length = 0;
    if (bytes[at] == '-' || bytes[at] == '+') {
      plain[length++] = bytes[at++];
    } else if (has(bytes, at, end, MINUS_SIGN)) {
      plain[length++] = '-';
      at += MINUS_SIGN.length;
    }
    int first = at;
    while (at < end && ByteSearch.isDigit(bytes[at])) {
      plain[length++] = bytes[at++];
    }
    boolean leadsGroups = at > first && at - first <= GROUP_DIGITS && bytes[first] != '0';
    byte separator = leadsGroups ? separatorAt(bytes, at, end) : 0;
    while (separator != 0 && separatorAt(bytes, at, end) == separator) {
      at += Utf8.width(bytes[at]);
      if (ByteSearch.skipDigits(bytes, at, end) != at + GROUP_DIGITS) {
        return UNCHANGED;
      }
      System.arraycopy(bytes, at, plain, length, GROUP_DIGITS);
      at += GROUP_DIGITS;
      length += GROUP_DIGITS;
    }
    if (at + 1 < end && bytes[at] == decimal && ByteSearch.isDigit(bytes[at + 1])) {
      plain[length++] = '.';
      at++;
    }
    // What is left is the decimals and the exponent.
    while (at < end && (ByteSearch.isDigit(bytes[at]) || "eE+-".indexOf(bytes[at]) >= 0)) {
      plain[length++] = bytes[at++];
    }
    return at == end && at > first ? length : UNCHANGED;
  }

  /** The thousands separator at a position, as ASCII, or 0. */
  private byte separatorAt(byte[] bytes, int at, int end) {
    byte found = at < end ? bytes[at] : 0;
    if (found < 0) {
      boolean space =
          has(bytes, at, end, NO_BREAK_SPACE)
              || has(bytes, at, end, NARROW_SPACE)
              || has(bytes, at, end, THIN_SPACE);
      found = (byte) (space ? ' ' : has(bytes, at, end, CURLY_APOSTROPHE) ? '\'' : 0);
    }
    return thousands.indexOf(found) < 0 ? 0 : found;
  }

  private static boolean has(byte[] bytes, int at, int end, byte[] character) {
    return Arrays.equals(
        bytes, at, Math.min(end, at + character.length), character, 0, character.length);
  }
}
