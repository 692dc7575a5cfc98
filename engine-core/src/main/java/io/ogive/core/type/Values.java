package io.ogive.core.type;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Order and meaning of boxed values. */
public final class Values {
  public static final long MICROS_PER_SECOND = 1_000_000;
  public static final long MICROS_PER_DAY = 86_400 * MICROS_PER_SECOND;

  private static final int BOX_BYTES = 24;

  private Values() {}

  /** Compares two values of one layout in SQL's order. */
  public static int compare(Object left, Object right) {
    return switch (Layout.of(left)) {
      case LONG -> Long.compare((Long) left, (Long) right);
      case DOUBLE -> compareDoubles((Double) left, (Double) right);
      case WIDE -> ((BigInteger) left).compareTo((BigInteger) right);
      case TEXT -> compareCodePoints((String) left, (String) right);
      case BYTES -> ((Bytes) left).compareTo((Bytes) right);
      case JSONB -> ((Jsonb) left).compareTo((Jsonb) right);
      case ARRAY, STRUCT -> ((NestedValue) left).compareTo((NestedValue) right);
    };
  }

  /** About how many bytes a value holds beyond those of any value of its layout. */
  public static long variableBytes(@Nullable Object value) {
    if (value instanceof NestedValue nested) {
      return nested.items().stream().mapToLong(item -> BOX_BYTES + variableBytes(item)).sum();
    }
    if (value instanceof Jsonb jsonb) {
      return jsonb.text().length;
    }
    return value instanceof String text
        ? text.length()
        : value instanceof Bytes bytes ? bytes.array().length : 0;
  }

  /** Compares as {@link Layout#DOUBLE} says. */
  public static int compareDoubles(double left, double right) {
    // Adding zero turns -0 into 0 and changes nothing else.
    return Double.compare(left + 0.0, right + 0.0);
  }

  private static int compareCodePoints(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }

  /** The number that a value of an integer or DECIMAL type stands for. */
  public static BigDecimal toDecimal(Type type, Object value) {
    return value instanceof BigInteger wide
        ? new BigDecimal(wide, type.scale())
        : BigDecimal.valueOf((Long) value, type.scale());
  }

  /** Boxes a number as a DECIMAL of the type, rounding half away from zero. */
  public static Object fromDecimal(Type type, BigDecimal number) {
    DigitsNeeded.check(type, number);
    // The first test keeps an absurd exponent from being expanded.
    boolean tooLarge =
        number.signum() != 0
            && (long) number.precision() - number.scale() > Type.MAX_DECIMAL_PRECISION;
    if (!tooLarge) {
      boolean vanishes = (long) number.scale() - number.precision() > Type.MAX_DECIMAL_PRECISION;
      BigDecimal rounded =
          (vanishes ? BigDecimal.ZERO : number).setScale(type.scale(), RoundingMode.HALF_UP);
      if (rounded.precision() <= type.precision()) {
        BigInteger unscaled = rounded.unscaledValue();
        return type.layout() == Layout.WIDE ? unscaled : (Object) unscaled.longValue();
      }
    }
    throw new OgiveException(ErrorCode.OUT_OF_RANGE, number + " is out of range for " + type);
  }

  public static LocalDateTime toDateTime(long micros) {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(micros, MICROS_PER_SECOND),
        (int) Math.floorMod(micros, MICROS_PER_SECOND) * 1000,
        ZoneOffset.UTC);
  }

  public static long fromDateTime(LocalDateTime dateTime) {
    return Math.addExact(
        Math.multiplyExact(dateTime.toLocalDate().toEpochDay(), MICROS_PER_DAY),
        dateTime.toLocalTime().toNanoOfDay() / 1000);
  }

  /** A long that compares as the double does under {@link #compareDoubles}. */
  public static long orderedBits(double value) {
    // doubleToLongBits gives all NaNs one pattern, which lies above infinity's.
    return reverseNegatives(Double.doubleToLongBits(value + 0.0));
  }

  /** The inverse of {@link #orderedBits}. */
  public static double fromOrderedBits(long bits) {
    return Double.longBitsToDouble(reverseNegatives(bits));
  }

  private static long reverseNegatives(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }
}
