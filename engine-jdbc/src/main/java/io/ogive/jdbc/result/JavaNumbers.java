package io.ogive.jdbc.result;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.jdbc.error.Warnings;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Reads values as Java's numbers. A fraction is cut off as Java does, with a warning. */
final class JavaNumbers {
  /** Every decimal of so many digits survives the trip through a float, or a double. */
  private static final int FLOAT_DIGITS = 6;

  private static final int DOUBLE_DIGITS = 15;

  private final Warnings warnings;

  JavaNumbers(Warnings warnings) {
    this.warnings = warnings;
  }

  Number convert(Type type, Object value, Class<?> target) {
    if (target == Double.class || target == Float.class) {
      return toFloating(type, value, target);
    }
    if (target == BigDecimal.class || target == Number.class) {
      return toDecimal(type, value, target);
    }
    // A large double prints with zeros in place of its last digits.
    BigDecimal number =
        value instanceof Double floating && Double.isFinite(floating)
            ? new BigDecimal(floating)
            : toDecimal(type, value, target);
    BigInteger whole = number.toBigInteger();
    Number result;
    try {
      result = narrow(type, whole, target);
    } catch (ArithmeticException overflow) {
      throw outOfRange(type, value, target);
    }
    if (number.scale() > 0 && new BigDecimal(whole).compareTo(number) != 0) {
      warnOfLoss(type, value, result);
    }
    return result;
  }

  private static Number narrow(Type type, BigInteger whole, Class<?> target) {
    if (target == Long.class) {
      return whole.longValueExact();
    } else if (target == Integer.class) {
      return whole.intValueExact();
    } else if (target == Short.class) {
      return whole.shortValueExact();
    } else if (target == Byte.class) {
      return whole.byteValueExact();
    } else if (target == BigInteger.class) {
      return whole;
    }
    throw JavaValues.cannotRead(type, target);
  }

  private Number toFloating(Type type, Object value, Class<?> target) {
    boolean single = target == Float.class;
    if (value instanceof Double || value instanceof String) {
      double number = toDouble(type, value, target);
      if (!single) {
        return number;
      }
      float narrowed = (float) number;
      if (Float.isInfinite(narrowed) && Double.isFinite(number)) {
        throw outOfRange(type, value, target);
      }
      if (narrowed == 0 && number != 0) {
        warnOfLoss(type, value, narrowed);
      }
      return narrowed;
    }
    BigDecimal exact = toDecimal(type, value, target);
    Number result = single ? (Number) exact.floatValue() : (Number) exact.doubleValue();
    if (exact.precision() > (single ? FLOAT_DIGITS : DOUBLE_DIGITS)) {
      BigDecimal digits = exact.scale() > 0 ? exact.stripTrailingZeros() : exact;
      BigDecimal held = new BigDecimal(result.doubleValue());
      if (held.setScale(digits.scale(), RoundingMode.HALF_EVEN).compareTo(exact) != 0) {
        warnOfLoss(type, value, result);
      }
    }
    return result;
  }

  static double toDouble(Type type, Object value, Class<?> target) {
    if (value instanceof String text) {
      return (Double) ValueParser.parse(Type.DOUBLE, text);
    }
    return value instanceof Double number ? number : toDecimal(type, value, target).doubleValue();
  }

  private static BigDecimal toDecimal(Type type, Object value, Class<?> target) {
    if (value instanceof Double || value instanceof String) {
      // Going through a double first checks the syntax of text, and bounds its exponent.
      double number = toDouble(type, value, target);
      if (!Double.isFinite(number)) {
        throw outOfRange(type, value, target);
      }
      return number == 0
          ? BigDecimal.ZERO
          : new BigDecimal(ValueFormat.format(type, value).strip());
    }
    if (type.isNumeric() || type.kind() == TypeKind.BOOLEAN) {
      return Values.toDecimal(type, value);
    }
    throw JavaValues.cannotRead(type, target);
  }

  private void warnOfLoss(Type type, Object value, Number result) {
    warnings.add(ValueFormat.format(type, value) + " was read as " + result);
  }

  private static OgiveException outOfRange(Type type, Object value, Class<?> target) {
    return new OgiveException(
        ErrorCode.OUT_OF_RANGE,
        ValueFormat.format(type, value) + " is out of range for " + target.getName());
  }
}
