package io.ogive.formats.csv.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.formats.csv.read.ByteSearch;
import io.ogive.formats.csv.read.ExampleValue;
import io.ogive.formats.csv.read.ValueNormalizer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers of a column look like: how long they are, and what their separators must mean.
 */
public final class NumberProfile {
  /** Every number with this many digits survives the way through a double. */
  private static final int DOUBLE_DIGITS = 15;

  /** Programs print a double with up to this many digits. */
  private static final int PRINTED_DIGITS = 17;

  /** More places than money has, which marks 16 or 17 digits as a printed double. */
  private static final int PRINTED_PLACES = 7;

  /** So many long numbers do not all lie on doubles by chance. */
  private static final int MANY_PRINTED = 16;

  /** Past this, a double may underflow. */
  private static final int MOST_PLACES = 300;

  private static final Pattern EXPONENT = Pattern.compile("[eE][+-]?\\d++");
  private static final Pattern ADDRESS_OR_TELEPHONE =
      Pattern.compile("[12]\\d\\d(\\.[012]\\d\\d){3}|\\d{3}( \\d{3}){2,3}");
  private static final int TELEPHONE_LENGTH = "000 000 000".length();
  private static final int ADDRESS_LENGTH = "000.000.000.000".length();

  private final @Nullable NumberStyle pointStyle;
  private final @Nullable NumberStyle commaStyle;
  private final boolean pointMayGroup;
  private final Supplier<ExampleValue> current;
  private final byte[] plain = new byte[ValueNormalizer.LONGEST];
  private int wholeDigits;
  private int places;
  private boolean tooPreciseForDouble;
  private boolean normalized;

  /** The first value that a double would print otherwise. */
  private @Nullable ExampleValue rounded;

  /** The long numbers that are a double's leading digits, as {@code %.17g} writes them. */
  private long printedDoubles;

  private boolean anyBetweenDoubles;

  /** The first values that only a decimal point explains, and only a decimal comma. */
  private @Nullable ExampleValue needsPoint;

  private @Nullable ExampleValue needsComma;

  /** The first values like 1.234 and like 1,234. */
  private @Nullable ExampleValue doubtfulPoint;

  private @Nullable ExampleValue doubtfulComma;

  /** {@code current} gives the value that is being classified. */
  NumberProfile(List<NumberStyle> styles, Supplier<ExampleValue> current) {
    this.pointStyle = styles.stream().filter(NumberStyle::hasPoint).findAny().orElse(null);
    this.commaStyle = styles.stream().filter(style -> !style.hasPoint()).findAny().orElse(null);
    this.pointMayGroup = commaStyle != null && commaStyle.thousands().contains(".");
    this.current = current;
  }

  /** The shape of a number that needs no normalizing, or null. */
  @Nullable ValueShape classifyPlain(byte[] bytes, int start, int end) {
    ValueShape shape = pointStyle == null ? null : measure(bytes, start, end);
    if (shape == null || shape == ValueShape.INTEGER) {
      return shape;
    }
    int first = bytes[start] == '-' ? start + 1 : start;
    int point = end - NumberStyle.GROUP_DIGITS - 1;
    if (shape == ValueShape.FRACTION
        && pointMayGroup
        && point > first
        && point - first <= NumberStyle.GROUP_DIGITS
        && bytes[point] == '.'
        && bytes[first] != '0') {
      doubtfulPoint = orCurrent(doubtfulPoint);
      return ValueShape.DOUBTFUL;
    }
    if (needsPoint == null && contains(bytes, start, end, '.')) {
      needsPoint = current.get();
    }
    return shape;
  }

  /** The shape of a number in any other spelling, or null. */
  @Nullable ValueShape classifyOther(byte[] bytes, int start, int end) {
    boolean byComma = commaStyle != null && commaStyle.normalize(bytes, start, end, plain) >= 0;
    int length =
        pointStyle == null
            ? ValueNormalizer.UNCHANGED
            : pointStyle.normalize(bytes, start, end, plain);
    boolean byPoint = length >= 0;
    if (!byPoint && commaStyle != null) {
      length = commaStyle.normalize(bytes, start, end, plain);
    }
    ValueShape shape =
        length < 0 ? null : plain[0] == '+' ? measureSigned(length) : measure(plain, 0, length);
    if (shape == null) {
      return null;
    }
    normalized |= !Arrays.equals(bytes, start, end, plain, 0, length);
    boolean hasComma = contains(bytes, start, end, ',');
    if (byPoint && byComma && (hasComma || contains(bytes, start, end, '.'))) {
      doubtfulComma = hasComma ? orCurrent(doubtfulComma) : doubtfulComma;
      doubtfulPoint = hasComma ? doubtfulPoint : orCurrent(doubtfulPoint);
      return shape == ValueShape.CODE ? shape : ValueShape.DOUBTFUL;
    }
    if (shape == ValueShape.INTEGER && looksLikeCode(bytes, start, end)) {
      return ValueShape.GROUPS;
    }
    needsPoint = byComma ? needsPoint : orCurrent(needsPoint);
    needsComma = byPoint ? needsComma : orCurrent(needsComma);
    return shape;
  }

  /** A plus marks a telephone number more often than a number. */
  private @Nullable ValueShape measureSigned(int length) {
    return length > 1 && measure(plain, 1, length) != null ? ValueShape.CODE : null;
  }

  private static boolean looksLikeCode(byte[] bytes, int start, int end) {
    int length = end - start;
    return (length == TELEPHONE_LENGTH || length == ADDRESS_LENGTH)
        && ADDRESS_OR_TELEPHONE.matcher(new String(bytes, start, length, UTF_8)).matches();
  }

  private ExampleValue orCurrent(@Nullable ExampleValue first) {
    return first == null ? current.get() : first;
  }

  private @Nullable ValueShape measure(byte[] bytes, int start, int end) {
    int first = bytes[start] == '-' ? start + 1 : start;
    int point = ByteSearch.skipDigits(bytes, first, end);
    int last =
        point < end && bytes[point] == '.' ? ByteSearch.skipDigits(bytes, point + 1, end) : point;
    int decimals = Math.max(0, last - point - 1);
    if (point - first + decimals == 0 || (last < end && !isExponent(bytes, last, end))) {
      return null;
    }
    if (point - first > 1 && bytes[first] == '0') {
      return ValueShape.CODE;
    }
    if (last < end) {
      if (!ColumnProfile.parses(Type.DOUBLE, bytes, start, end)) {
        return ValueShape.CODE;
      }
      if (significantDigits(bytes, first, last, decimals > 0) > DOUBLE_DIGITS) {
        compareWithDouble(bytes, first, end);
      }
      return ValueShape.EXPONENT;
    }
    wholeDigits = Math.max(wholeDigits, point - first);
    places = Math.max(places, decimals);
    if (point - first + decimals > DOUBLE_DIGITS) {
      int digits = significantDigits(bytes, first, end, decimals > 0);
      tooPreciseForDouble |=
          digits > (decimals >= PRINTED_PLACES ? PRINTED_DIGITS : DOUBLE_DIGITS)
              || decimals > MOST_PLACES;
      if (digits > DOUBLE_DIGITS && !tooPreciseForDouble) {
        compareWithDouble(bytes, first, end);
      }
    }
    if (point < end) {
      return ValueShape.FRACTION;
    }
    return point - first <= Type.MAX_LONG_PRECISION
            || ColumnProfile.parses(Type.BIGINT, bytes, start, end)
        ? ValueShape.INTEGER
        : ValueShape.CODE;
  }

  /** Notes what a double would do to a number that has too many digits to be sure of. */
  private void compareWithDouble(byte[] bytes, int start, int end) {
    if (anyBetweenDoubles) {
      return;
    }
    String text = new String(bytes, start, end - start, UTF_8);
    double nearest = Double.parseDouble(text);
    BigDecimal number = new BigDecimal(text);
    if (!Double.isFinite(nearest) || ValueFormat.printed(nearest).compareTo(number) != 0) {
      rounded = orCurrent(rounded);
      anyBetweenDoubles =
          !Double.isFinite(nearest)
              || new BigDecimal(
                          nearest,
                          new MathContext(
                              number.stripTrailingZeros().precision(), RoundingMode.HALF_EVEN))
                      .compareTo(number)
                  != 0;
    }
    printedDoubles++;
  }

  private static boolean isExponent(byte[] bytes, int start, int end) {
    return (bytes[start] == 'e' || bytes[start] == 'E')
        && EXPONENT.matcher(new String(bytes, start, end - start, UTF_8)).matches();
  }

  /** The digits from the first that is not 0 on, without the zeros that end a fraction. */
  private static int significantDigits(byte[] bytes, int start, int end, boolean hasFraction) {
    int last = end;
    while (hasFraction && bytes[last - 1] == '0') {
      last--;
    }
    int digits = 0;
    for (int at = start; at < last; at++) {
      digits += bytes[at] > '0' || (bytes[at] == '0' && digits > 0) ? 1 : 0;
    }
    return digits;
  }

  private static boolean contains(byte[] bytes, int start, int end, char wanted) {
    int at = start;
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at < end;
  }

  void merge(NumberProfile other) {
    wholeDigits = Math.max(wholeDigits, other.wholeDigits);
    places = Math.max(places, other.places);
    tooPreciseForDouble |= other.tooPreciseForDouble;
    normalized |= other.normalized;
    rounded = ExampleValue.earlier(rounded, other.rounded);
    printedDoubles += other.printedDoubles;
    anyBetweenDoubles |= other.anyBetweenDoubles;
    needsPoint = ExampleValue.earlier(needsPoint, other.needsPoint);
    needsComma = ExampleValue.earlier(needsComma, other.needsComma);
    doubtfulPoint = ExampleValue.earlier(doubtfulPoint, other.doubtfulPoint);
    doubtfulComma = ExampleValue.earlier(doubtfulComma, other.doubtfulComma);
  }

  /** Whether some number is not in the plain spelling. */
  public boolean isNormalized() {
    return normalized;
  }

  /** A value that loses digits as a DOUBLE. */
  Optional<ExampleValue> roundedByDouble() {
    return Optional.ofNullable(rounded);
  }

  /** A value that only the style explains. */
  Optional<ExampleValue> needing(NumberStyle style) {
    return Optional.ofNullable(style.hasPoint() ? needsPoint : needsComma);
  }

  /** A value that is a fraction in the style, and a whole number in the other. */
  public Optional<ExampleValue> doubtfulFraction(NumberStyle style) {
    return Optional.ofNullable(style.hasPoint() ? doubtfulPoint : doubtfulComma);
  }

  Optional<ExampleValue> doubtful() {
    return Optional.ofNullable(ExampleValue.earlier(doubtfulPoint, doubtfulComma));
  }

  /**
   * The narrowest type that holds numbers of these shapes exactly, when they are read in the style.
   */
  Type type(Set<ValueShape> shapes, NumberStyle style) {
    boolean fixedPoint =
        !shapes.contains(ValueShape.EXPONENT) && !shapes.contains(ValueShape.NOT_FINITE);
    boolean doubtfulFractions = doubtfulFraction(style).isPresent();
    if (fixedPoint && !shapes.contains(ValueShape.FRACTION) && !doubtfulFractions) {
      return Type.BIGINT;
    }
    boolean doubles = rounded == null || (!anyBetweenDoubles && printedDoubles >= MANY_PRINTED);
    if (!tooPreciseForDouble && doubles) {
      return Type.DOUBLE;
    }
    // Each doubtful value was measured in the style with a point.
    boolean otherwise = !style.hasPoint() && doubtful().isPresent();
    int whole = Math.max(wholeDigits, otherwise ? 2 * NumberStyle.GROUP_DIGITS : 0);
    int scale = Math.max(places, doubtfulFractions ? NumberStyle.GROUP_DIGITS : 0);
    return fixedPoint && whole + scale <= Type.MAX_DECIMAL_PRECISION
        ? Type.decimal(whole + scale, scale)
        : tooPreciseForDouble ? Type.VARCHAR : Type.DOUBLE;
  }
}
