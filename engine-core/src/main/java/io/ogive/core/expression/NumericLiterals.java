package io.ogive.core.expression;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Doubles;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Pattern;

/** The types of numeric literals. */
public final class NumericLiterals {
  private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)");

  /** Past this length a number is read as a DOUBLE at once, since BigDecimal parses in n². */
  private static final int LONGEST_EXACT = 100;

  private NumericLiterals() {}

  /** An exact number if the text has no exponent and at most 38 digits; otherwise a DOUBLE. */
  public static Literal parse(String text) {
    return plain(text).orElseGet(() -> inexact(text));
  }

  /** The DOUBLE nearest to the number in the text. */
  public static Literal inexact(String text) {
    return new Literal(Type.doubleWritten(text.strip()), ValueParser.parse(Type.DOUBLE, text));
  }

  /**
   * The digits that an {@link #inexact} literal was written with, under the sign that it has now.
   */
  public static Optional<String> written(Literal literal) {
    if (!(literal.value() instanceof Double value) || !Double.isFinite(value)) {
      return Optional.empty();
    }
    // A constant that was computed from such a literal may have its type, with another value.
    return literal
        .type()
        .written()
        .map(digits -> (value < 0 ? "-" : "") + CharMatcher.anyOf("+-").trimLeadingFrom(digits))
        .filter(digits -> value.equals(Doubles.tryParse(digits)));
  }

  /** The exact type of the text, if it has one. */
  public static Optional<Type> plainType(String text) {
    return plain(text).map(Literal::type);
  }

  private static Optional<Literal> plain(String text) {
    if (text.length() > LONGEST_EXACT || !PLAIN.matcher(text.strip()).matches()) {
      return Optional.empty();
    }
    BigDecimal number = new BigDecimal(text.strip());
    return Math.max(number.precision(), number.scale()) <= Type.MAX_DECIMAL_PRECISION
        ? Optional.of(of(number))
        : Optional.empty();
  }

  /** The number in the first of INTEGER, BIGINT and DECIMAL that holds it as it is written. */
  public static Literal of(BigDecimal number) {
    int bits = number.unscaledValue().bitLength();
    if (number.scale() == 0 && bits < Long.SIZE) {
      return new Literal(bits < Integer.SIZE ? Type.INTEGER : Type.BIGINT, number.longValue());
    }
    Type type = Type.decimal(Math.max(number.precision(), number.scale()), number.scale());
    return new Literal(type, Values.fromDecimal(type, number));
  }

  /** The number in an exact type that holds it unrounded, or as the nearest DOUBLE. */
  public static Optional<Literal> exactly(BigDecimal number, Type type) {
    if (type.isFloating()) {
      return type.declared().equals(Type.DOUBLE)
          ? Optional.of(new Literal(type, number.doubleValue()))
          : Optional.empty();
    }
    if (number.scale() > type.scale() && number.stripTrailingZeros().scale() > type.scale()) {
      return Optional.empty();
    }
    BigDecimal scaled = number.setScale(type.scale(), RoundingMode.UNNECESSARY);
    if (!type.isInteger()) {
      return scaled.precision() <= type.precision()
          ? Optional.of(new Literal(type, Values.fromDecimal(type, scaled)))
          : Optional.empty();
    }
    long value = scaled.longValue();
    boolean fits =
        scaled.unscaledValue().bitLength() < Long.SIZE
            && value >= ValueParser.smallest(type)
            && value <= ValueParser.largest(type);
    return fits ? Optional.of(new Literal(type, value)) : Optional.empty();
  }
}
