package io.ogive.jdbc.parameter;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Utf8;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.NumericLiterals;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import io.ogive.jdbc.result.Calendars;
import io.ogive.session.parameter.ParameterCoercion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.CharacterCodingException;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Calendar;
import java.util.OptionalInt;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns Java objects into the literals that stand for them. */
public final class JavaLiterals {
  public static final Literal NULL = new Literal(Type.NULL, null);

  /** The length of a stream that is to be read to its end. */
  public static final long TO_THE_END = Long.MAX_VALUE;

  private static final int READ_BUFFER_CHARACTERS = 8192;

  /** The types as which bytes stay bytes. */
  private static final ImmutableSet<JDBCType> UNCONVERTED =
      Sets.immutableEnumSet(
          JDBCType.BINARY,
          JDBCType.VARBINARY,
          JDBCType.LONGVARBINARY,
          JDBCType.BLOB,
          JDBCType.OTHER,
          JDBCType.JAVA_OBJECT);

  private JavaLiterals() {}

  public static Literal of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof UUID) {
      return text(value.toString());
    } else if (value instanceof Number number) {
      return number(number);
    } else if (value instanceof Boolean truth) {
      return truth ? Literal.TRUE : Literal.FALSE;
    } else if (value instanceof java.util.Date moment) {
      return of(moment, null);
    } else if (value instanceof Calendar calendar) {
      return of(calendar.getTime(), calendar);
    } else if (value instanceof byte[] bytes) {
      return binary(new ByteArrayInputStream(bytes), TO_THE_END);
    } else if (value instanceof InputStream stream) {
      return binary(stream, TO_THE_END);
    } else if (value instanceof Reader reader) {
      return read(reader, TO_THE_END);
    }
    try {
      return NestedLiterals.of(value, 0).orElseGet(() -> temporal(value));
    } catch (ArithmeticException | DateTimeException overflow) {
      throw outOfRange(value);
    }
  }

  /** The date or time that a clock shows at that moment in the calendar's zone, or the JVM's. */
  @SuppressWarnings("JavaUtilDate") // JDBC's classes have their moment only as milliseconds.
  public static Literal of(java.util.@Nullable Date moment, @Nullable Calendar calendar) {
    if (moment == null) {
      return NULL;
    }
    TimeZone zone = calendar == null ? TimeZone.getDefault() : calendar.getTimeZone();
    LocalDateTime shown = Calendars.toDateTime(moment.getTime(), zone);
    if (moment instanceof Date) {
      return temporal(shown.toLocalDate());
    } else if (moment instanceof Time) {
      return temporal(shown.toLocalTime());
    }
    checkYear(shown.getYear(), shown);
    // It is both an instant and a reading, until the statement shows which is meant.
    Zone offset = Zone.ofOffset(zone.getOffset(moment.getTime()) / 1000);
    long local =
        Values.fromDateTime(
            moment instanceof Timestamp exact ? shown.withNano(exact.getNanos()) : shown);
    return new Literal(Type.TIMESTAMPTZ.inZone(offset), offset.toInstant(local));
  }

  private static Literal text(String text) {
    int bytes;
    try {
      bytes = Utf8.encodedLength(text);
    } catch (IllegalArgumentException unpaired) {
      throw new OgiveException(
          ErrorCode.INVALID_ENCODING, "the text holds half of a surrogate pair", unpaired);
    }
    if (bytes > Limits.VALUE_BYTES) {
      throw tooLong();
    }
    return new Literal(Type.VARCHAR, text);
  }

  private static Literal number(Number number) {
    if (number instanceof Integer || number instanceof Short || number instanceof Byte) {
      return new Literal(Type.INTEGER, number.longValue());
    } else if (number instanceof Long) {
      return new Literal(Type.BIGINT, number);
    } else if (number instanceof Double) {
      return new Literal(Type.DOUBLE, number);
    } else if (number instanceof Float) {
      return new Literal(Type.REAL, number.doubleValue());
    } else if (number instanceof BigInteger whole) {
      return whole.bitLength() < Long.SIZE
          ? Literal.bigint(whole.longValue())
          : decimal(new BigDecimal(whole));
    } else if (number instanceof BigDecimal decimal) {
      return decimal(decimal);
    }
    throw unknownClass(number);
  }

  /** As in SQL text, a number of more than 38 digits is a DOUBLE. */
  private static Literal decimal(BigDecimal number) {
    int scale = Math.max(number.scale(), 0);
    long digits = Math.max((long) number.precision() - number.scale(), 0) + scale;
    if (digits > Type.MAX_DECIMAL_PRECISION) {
      return NumericLiterals.inexact(number.toString());
    }
    Type type = Type.decimal((int) digits, scale);
    return new Literal(type, Values.fromDecimal(type, number));
  }

  private static Literal temporal(Object value) {
    if (value instanceof LocalDate date) {
      checkYear(date.getYear(), date);
      return new Literal(Type.DATE, date.toEpochDay());
    } else if (value instanceof LocalDateTime moment) {
      checkYear(moment.getYear(), moment);
      return new Literal(Type.TIMESTAMP, Values.fromDateTime(moment));
    } else if (value instanceof LocalTime time) {
      return new Literal(Type.TIME, time.toNanoOfDay() / 1000);
    } else if (value instanceof Instant instant) {
      return new Literal(
          Type.TIMESTAMPTZ, temporal(LocalDateTime.ofInstant(instant, ZoneOffset.UTC)).value());
    } else if (value instanceof OffsetDateTime moment) {
      return temporal(moment.toInstant());
    } else if (value instanceof ZonedDateTime moment) {
      return temporal(moment.toInstant());
    } else if (value instanceof OffsetTime time) {
      return temporal(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalTime());
    } else if (value instanceof Duration duration) {
      long micros = duration.dividedBy(Duration.ofNanos(1000));
      return duration.toDays() == 0
          ? new Literal(Type.INTERVAL_MICROS, micros)
          : new Literal(Type.INTERVAL_DAY_TIME, new Interval(0, 0, micros).boxed());
    } else if (value instanceof Period period) {
      long days = period.get(ChronoUnit.DAYS);
      if (days == 0) {
        return new Literal(Type.INTERVAL_MONTHS, (long) Math.toIntExact(period.toTotalMonths()));
      } else if (period.toTotalMonths() == 0) {
        return new Literal(Type.INTERVAL_MICROS, Math.multiplyExact(days, Values.MICROS_PER_DAY));
      }
      return new Literal(
          Type.INTERVAL_MIXED, new Interval(period.toTotalMonths(), days, 0).boxed());
    }
    throw unknownClass(value);
  }

  private static void checkYear(int year, Object value) {
    if (year < 1 || year > Dates.LAST_YEAR) {
      throw outOfRange(value);
    }
  }

  /**
   * The bytes of a stream, at most so many. Where they meet no BYTEA they are read as UTF-8 text.
   */
  public static Literal binary(@Nullable InputStream stream, long length) {
    checkLength(length);
    if (stream == null) {
      return NULL;
    }
    try {
      byte[] bytes = stream.readNBytes((int) Math.min(length, Limits.VALUE_BYTES + 1L));
      if (bytes.length > Limits.VALUE_BYTES) {
        throw tooLong();
      }
      return new Literal(Type.BYTEA, new Bytes(bytes));
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  private static OgiveException unreadable(IOException failure) {
    return new OgiveException(
        ErrorCode.IO_ERROR, "cannot read the stream: " + failure.getMessage(), failure);
  }

  /** The text in a reader, of at most {@code length} characters. The reader stays open. */
  public static Literal read(@Nullable Reader reader, long length) {
    checkLength(length);
    if (reader == null) {
      return NULL;
    }
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[(int) Math.min(length, READ_BUFFER_CHARACTERS)];
    try {
      while (text.length() < length) {
        int count = reader.read(buffer, 0, (int) Math.min(buffer.length, length - text.length()));
        if (count < 0) {
          break;
        }
        if (text.length() + count > Limits.VALUE_BYTES) {
          throw tooLong();
        }
        text.append(buffer, 0, count);
      }
    } catch (CharacterCodingException malformed) {
      throw new OgiveException(
          ErrorCode.INVALID_ENCODING, "the stream holds bytes that are no text", malformed);
    } catch (IOException failure) {
      throw unreadable(failure);
    }
    return text(text.toString());
  }

  private static void checkLength(long length) {
    if (length < 0) {
      throw new OgiveException(ErrorCode.INVALID_ARGUMENT, "a length must not be negative");
    }
  }

  /** The value as the JDBC type. A DECIMAL keeps its own scale if none is given. */
  public static Literal as(Literal given, JDBCType target, OptionalInt scale) {
    if (given.value() == null) {
      return NULL;
    }
    Literal value =
        ParameterCoercion.asText(given, UNCONVERTED.contains(target) ? Type.BYTEA : Type.VARCHAR);
    if (value.type().hasZone()) {
      return switch (target) {
        case TIMESTAMP, TIMESTAMP_WITH_TIMEZONE, OTHER, JAVA_OBJECT, NULL -> value;
        default -> as(ParameterCoercion.cast(value, Type.TIMESTAMP), target, scale);
      };
    }
    if (target == JDBCType.TIMESTAMP_WITH_TIMEZONE
        && value.value() instanceof String text
        && ValueParser.statesZone(text)) {
      return ParameterCoercion.cast(value, Type.TIMESTAMPTZ);
    }
    return switch (target) {
      case BIT, BOOLEAN -> ParameterCoercion.cast(value, Type.BOOLEAN);
      case TINYINT, SMALLINT -> ParameterCoercion.cast(value, Type.SMALLINT);
      case INTEGER -> ParameterCoercion.cast(value, Type.INTEGER);
      case BIGINT -> ParameterCoercion.cast(value, Type.BIGINT);
      case REAL -> ParameterCoercion.cast(value, Type.REAL);
      case FLOAT, DOUBLE -> ParameterCoercion.cast(value, Type.DOUBLE);
      case NUMERIC, DECIMAL -> asDecimal(value, scale);
      case CHAR, VARCHAR, LONGVARCHAR, NCHAR, NVARCHAR, LONGNVARCHAR, CLOB, NCLOB ->
          ParameterCoercion.cast(value, Type.VARCHAR);
      case DATE -> ParameterCoercion.cast(value, Type.DATE);
      case TIME, TIME_WITH_TIMEZONE -> ParameterCoercion.cast(value, Type.TIME);
      case TIMESTAMP, TIMESTAMP_WITH_TIMEZONE -> ParameterCoercion.cast(value, Type.TIMESTAMP);
      case BINARY, VARBINARY, LONGVARBINARY, BLOB -> ParameterCoercion.cast(value, Type.BYTEA);
      case OTHER, JAVA_OBJECT, NULL, ARRAY, STRUCT -> value;
      default -> throw OgiveException.notSupported("the type " + target);
    };
  }

  private static Literal asDecimal(Literal value, OptionalInt scale) {
    Literal number =
        value.type().isNumeric()
            ? value
            : value.type().equals(Type.BOOLEAN)
                ? new Literal(Type.INTEGER, value.value())
                : ParameterCoercion.number(spelling(value));
    if (scale.isPresent()) {
      number =
          ParameterCoercion.cast(
              number, Type.decimal(Type.MAX_DECIMAL_PRECISION, scale.getAsInt()));
    }
    if (number.value() instanceof Double floating && !Double.isFinite(floating)) {
      throw new OgiveException(ErrorCode.OUT_OF_RANGE, floating + " is out of range for DECIMAL");
    }
    return decimal(new BigDecimal(NumericLiterals.written(number).orElse(spelling(number))));
  }

  private static String spelling(Literal value) {
    return ValueFormat.format(value.type(), requireNonNull(value.value()));
  }

  private static OgiveException tooLong() {
    return new OgiveException(
        ErrorCode.LIMIT_EXCEEDED,
        "a value is longer than the limit of " + new ByteSize(Limits.VALUE_BYTES));
  }

  private static OgiveException outOfRange(Object value) {
    return new OgiveException(
        ErrorCode.DATETIME_OVERFLOW,
        value + " is out of range: years run from 1 to " + Dates.LAST_YEAR);
  }

  private static OgiveException unknownClass(Object value) {
    return OgiveException.notSupported("a value of " + value.getClass().getName());
  }
}
