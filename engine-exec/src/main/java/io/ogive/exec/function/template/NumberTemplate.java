package io.ogive.exec.function.template;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import io.ogive.core.error.OgiveException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A template for numbers: digits and separators, with perhaps a sign and plain text around them.
 */
public final class NumberTemplate {
  /** Text that holds no pattern: it is quoted, or has no letter or digit that could begin one. */
  private static final String PLAIN = "((?:\"[^\"]*+\"|[^\"a-z09.,])*+)";

  private static final Pattern SHAPE =
      Pattern.compile(
          "(FM)?" + PLAIN + "(S)?([09,G]*+)(?:([.D])([09]*+))?(S|MI)?" + PLAIN,
          Pattern.CASE_INSENSITIVE);

  /** Far more than any number needs, and few enough for the pattern above to be quick. */
  private static final int MOST_CHARACTERS = 1000;

  private static final CharMatcher DIGIT = CharMatcher.anyOf("09");

  private final boolean unpadded;
  private final String before;
  private final boolean leadingSign;
  private final String whole;
  private final boolean point;
  private final String fraction;
  private final String trailingSign;
  private final String after;

  public NumberTemplate(String template) {
    Matcher shape = SHAPE.matcher(template);
    if (template.length() > MOST_CHARACTERS
        || !shape.matches()
        || (shape.group(4).isEmpty() && shape.group(5) == null)) {
      throw OgiveException.notSupported("a number template other than [FM][S]9,990.99[S|MI]");
    }
    unpadded = shape.group(1) != null;
    before = shape.group(2).replace("\"", "");
    leadingSign = shape.group(3) != null;
    whole = shape.group(4);
    point = shape.group(5) != null;
    fraction = Strings.nullToEmpty(shape.group(6));
    trailingSign = Ascii.toUpperCase(Strings.nullToEmpty(shape.group(7)));
    after = shape.group(8).replace("\"", "");
  }

  /** Writes a number; one that is too large has {@code #} for its digits. */
  public String format(BigDecimal number, RoundingMode mode) {
    BigDecimal rounded = number.setScale(fraction.length(), mode);
    String digits =
        Strings.padStart(rounded.unscaledValue().abs().toString(), fraction.length(), '0');
    int split = digits.length() - fraction.length();
    boolean overflows = split > DIGIT.countIn(whole);
    String integer = overflows ? "#".repeat(DIGIT.countIn(whole)) : digits.substring(0, split);
    String decimals = overflows ? "#".repeat(fraction.length()) : digits.substring(split);
    if (!fraction.isEmpty() && integer.equals("0")) {
      integer = "";
    }
    while (unpadded
        && decimals.endsWith("0")
        && decimals.length() > fraction.lastIndexOf('0') + 1) {
      decimals = decimals.substring(0, decimals.length() - 1);
    }
    String grouped = grouped(integer.isEmpty() && decimals.isEmpty() ? "0" : integer);
    boolean negative = rounded.signum() < 0;
    String blank = unpadded ? "" : " ";
    String sign = negative ? "-" : leadingSign || trailingSign.equals("S") ? "+" : blank;
    return before
        + blank.repeat(whole.length() - grouped.length())
        + (trailingSign.isEmpty() ? sign : "")
        + grouped
        + (point && (overflows || !fraction.isEmpty()) ? "." : "")
        + decimals
        + (trailingSign.isEmpty() ? "" : sign)
        + after;
  }

  /**
   * The digits before the point, with their separators and the zeros that the template asks for.
   */
  private String grouped(String integer) {
    StringBuilder reversed = new StringBuilder();
    int left = integer.length();
    int firstZero = whole.indexOf('0');
    for (int at = whole.length() - 1;
        at >= 0 && (left > 0 || (firstZero >= 0 && at >= firstZero));
        at--) {
      if (!DIGIT.matches(whole.charAt(at))) {
        reversed.append(',');
      } else {
        reversed.append(left > 0 ? integer.charAt(--left) : '0');
      }
    }
    return reversed.reverse().toString();
  }
}
