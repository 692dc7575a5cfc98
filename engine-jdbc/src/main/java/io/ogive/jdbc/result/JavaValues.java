package io.ogive.jdbc.result;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** Converts the engine's boxed values to the Java classes that callers ask for. */
final class JavaValues {
  private JavaValues() {}

  /**
   * The value as an object of the class. Text is parsed, and a fraction is cut off as Java does.
   */
  static Object convert(Type type, Object value, Class<?> target) {
    if (target == Object.class) {
      return convert(type, value, JdbcTypes.javaClass(type));
    }
    if (target == String.class) {
      return ValueFormat.format(type, value);
    }
    if (target == Boolean.class) {
      return type.kind() == TypeKind.VARCHAR
          ? ValueParser.parse(Type.BOOLEAN, (String) value).equals(1L)
          : toDouble(type, value, target) != 0;
    }
    if (Number.class.isAssignableFrom(target)) {
      return toNumber(type, value, target);
    }
    if (target == Period.class && type.kind() == TypeKind.INTERVAL_MONTHS) {
      return Period.ofMonths(Math.toIntExact((Long) value)).normalized();
    }
    if (target == Duration.class && type.kind() == TypeKind.INTERVAL_MICROS) {
      return Duration.of((Long) value, ChronoUnit.MICROS);
    }
    return toTemporal(type, value, target);
  }

  private static Object toNumber(Type type, Object value, Class<?> target) {
    if (target == Double.class) {
      return toDouble(type, value, target);
    }
    if (target == Float.class) {
      return (float) toDouble(type, value, target);
    }
    BigDecimal number = toDecimal(type, value, target);
    if (target == BigDecimal.class || target == Number.class) {
      return number;
    }
    try {
      BigInteger whole = number.toBigInteger();
      if (target == Long.class) {
        return whole.longValueExact();
      }
      if (target == Integer.class) {
        return whole.intValueExact();
      }
      if (target == Short.class) {
        return whole.shortValueExact();
      }
      if (target == Byte.class) {
        return whole.byteValueExact();
      }
      if (target == BigInteger.class) {
        return whole;
      }
    } catch (ArithmeticException overflow) {
      throw outOfRange(type, value, target);
    }
    throw cannotRead(type, target);
  }

  private static double toDouble(Type type, Object value, Class<?> target) {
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
    throw cannotRead(type, target);
  }

  private static Object toTemporal(Type type, Object value, Class<?> target) {
    boolean timeOfDay = target == LocalTime.class || target == Time.class;
    LocalDateTime moment = toDateTime(type, value, timeOfDay, target);
    if (target == LocalDate.class) {
      return moment.toLocalDate();
    }
    if (target == LocalTime.class) {
      return moment.toLocalTime();
    }
    if (target == LocalDateTime.class) {
      return moment;
    }
    if (target == OffsetDateTime.class) {
      return moment.atOffset(ZoneOffset.UTC);
    }
    if (target == Instant.class) {
      return moment.toInstant(ZoneOffset.UTC);
    }
    if (target == Date.class) {
      return Date.valueOf(moment.toLocalDate());
    }
    if (target == Time.class) {
      return new Time(Timestamp.valueOf(LocalDate.EPOCH.atTime(moment.toLocalTime())).getTime());
    }
    if (target == Timestamp.class || target == java.util.Date.class) {
      return Timestamp.valueOf(moment);
    }
    throw cannotRead(type, target);
  }

  private static LocalDateTime toDateTime(
      Type type, Object value, boolean timeOfDay, Class<?> target) {
    return switch (type.kind()) {
      case DATE -> LocalDate.ofEpochDay((Long) value).atStartOfDay();
      case TIME, TIMESTAMP -> Values.toDateTime((Long) value);
      case VARCHAR ->
          Values.toDateTime(
              (Long) ValueParser.parse(timeOfDay ? Type.TIME : Type.TIMESTAMP, (String) value));
      default -> throw cannotRead(type, target);
    };
  }

  private static OgiveException cannotRead(Type type, Class<?> target) {
    return new OgiveException(
        ErrorCode.CANNOT_CAST, "cannot read " + type + " as " + target.getName());
  }

  private static OgiveException outOfRange(Type type, Object value, Class<?> target) {
    return new OgiveException(
        ErrorCode.OUT_OF_RANGE,
        ValueFormat.format(type, value) + " is out of range for " + target.getName());
  }
}
