package io.ogive.exec.template;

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
  private static final Pattern TEMPLATE =
      Pattern.compile("(?i)(?:FM)?(?:MI|[SL$ ])*+([09,G]*+)(?:[.D]([09]*+))?(?:MI|[SL$ ])*+");

  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<before>[+-]?)(?<whole>\\d{0,99}+)(?:\\.(?<fraction>\\d{0,99}+))?(?<after>[+-]?)");

  private static final Pattern SKIPPED = Pattern.compile("[ ,\\p{Sc}]");

  private NumberReader() {}

  public static BigDecimal read(String text, String template) {
    Matcher places = TEMPLATE.matcher(template);
    if (!places.matches()) {
      throw OgiveException.notSupported(
          "a template for to_number with more than FM, S, MI, L, digits and separators");
    }
    Matcher number = NUMBER.matcher(SKIPPED.matcher(text).replaceAll(""));
    if (number.matches()) {
      String whole = number.group("whole");
      String fraction = Strings.nullToEmpty(number.group("fraction"));
      String sign = number.group("before") + number.group("after");
      if (!(whole + fraction).isEmpty()
          && sign.length() <= 1
          && whole.length() <= CharMatcher.anyOf("09").countIn(places.group(1))
          && fraction.length() <= Strings.nullToEmpty(places.group(2)).length()) {
        return new BigDecimal(sign + whole + "." + fraction);
      }
    }
    throw new OgiveException(
        ErrorCode.INVALID_TEXT, "'%s' is not a number that fits '%s'".formatted(text, template));
  }
}
