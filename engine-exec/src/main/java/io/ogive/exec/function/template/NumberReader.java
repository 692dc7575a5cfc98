package io.ogive.exec.function.template;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a number by a template. Where PostgreSQL would silently drop digits that the template has
 * no place for, this refuses the text.
 */
public final class NumberReader {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"?");
  private static final Pattern UNSUPPORTED = Pattern.compile("V|RN|EEEE|[.D].*[.D]");

  /** Text without digits may stand on either side, as in {@code EUR 12} or {@code 12km}. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "[^\\d.+-]*+(?<before>[+-]?)[^\\d.+-]*+(?<whole>\\d{0,99}+)"
              + "(?:\\.(?<fraction>\\d{0,99}+))?(?<after>[+-]?)\\D*+");

  private static final Pattern SKIPPED = Pattern.compile("[ ,\\p{Sc}]");
  private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)[^\\p{Alnum}.]++(?=\\d)");
  private static final CharMatcher PLACES = CharMatcher.anyOf("09");

  private NumberReader() {}

  public static BigDecimal read(String text, String template) {
    String patterns = Ascii.toUpperCase(QUOTED.matcher(template).replaceAll(""));
    if (UNSUPPORTED.matcher(patterns).find()) {
      throw OgiveException.notSupported("a template for to_number with V, RN, EEEE or two points");
    }
    int point = CharMatcher.anyOf(".D").indexIn(patterns + ".");
    Matcher number = NUMBER.matcher(joined(SKIPPED.matcher(text).replaceAll(""), patterns));
    if (number.matches()) {
      String whole = number.group("whole");
      String fraction = Strings.nullToEmpty(number.group("fraction"));
      boolean bracketed = patterns.contains("PR") && text.contains("<");
      String sign = (bracketed ? "-" : "") + number.group("before") + number.group("after");
      if (!(whole + fraction).isEmpty()
          && sign.length() <= 1
          && whole.length() <= PLACES.countIn(patterns.substring(0, point))
          && fraction.length() <= PLACES.countIn(patterns.substring(point))) {
        return new BigDecimal(sign + whole + "." + fraction);
      }
    }
    throw new OgiveException(
        ErrorCode.INVALID_TEXT, "'%s' is not a number that fits '%s'".formatted(text, template));
  }

  /** The text without what parts its digits as in the template, such as the dash of 999-9999. */
  private static String joined(String text, String patterns) {
    return BETWEEN_DIGITS
        .matcher(text)
        .replaceAll(gap -> patterns.contains(gap.group()) ? "" : "$0");
  }
}
