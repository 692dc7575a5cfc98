package io.ogive.jdbc.result;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.jdbc.error.Warnings;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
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
import java.util.GregorianCalendar;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads values as Java's dates, times and lengths of time. */
final class JavaTimes {
  private static final ImmutableMap<Class<?>, Function<OffsetDateTime, Object>> MOMENTS =
      ImmutableMap.<Class<?>, Function<OffsetDateTime, Object>>builder()
          .put(LocalDate.class, OffsetDateTime::toLocalDate)
          .put(LocalTime.class, OffsetDateTime::toLocalTime)
          .put(LocalDateTime.class, OffsetDateTime::toLocalDateTime)
          .put(OffsetTime.class, OffsetDateTime::toOffsetTime)
          .put(OffsetDateTime.class, moment -> moment)
          .put(ZonedDateTime.class, OffsetDateTime::toZonedDateTime)
          .put(Instant.class, OffsetDateTime::toInstant)
          .put(Date.class, moment -> Date.valueOf(moment.toLocalDate()))
          .put(Time.class, moment -> new Time(timestamp(moment.with(LocalDate.EPOCH)).getTime()))
          .put(Timestamp.class, JavaTimes::timestamp)
          .put(java.util.Date.class, JavaTimes::timestamp)
          .put(Calendar.class, JavaTimes::calendar)
          .buildOrThrow();

  private static final ImmutableSet<Class<?>> TIMES_OF_DAY =
      ImmutableSet.of(LocalTime.class, OffsetTime.class, Time.class);

  /** An offset after a time. Parsing the text as a TIMESTAMP would drop it. */
  private static final Pattern OFFSET =
      Pattern.compile(":\\d\\d(?:\\.\\d++)? ?([+-](?:0\\d|1[0-7])(?::?[0-5]\\d)?)\\s*+$");

  private final Warnings warnings;

  JavaTimes(Warnings warnings) {
    this.warnings = warnings;
  }

  Object convert(Type type, Object value, Class<?> target) {
    if (type.isInterval()) {
      return toAmount(type, value, target);
    }
    Function<OffsetDateTime, Object> conversion = MOMENTS.get(target);
    if (conversion == null) {
      throw JavaValues.cannotRead(type, target);
    }
    boolean timeOfDay = TIMES_OF_DAY.contains(target);
    if (type.kind() == TypeKind.DATE && timeOfDay) {
      warnings.add("a DATE has no time, and was read as midnight");
    } else if (type.kind() == TypeKind.TIME
        && (target == LocalDate.class || target == Date.class)) {
      warnings.add("a TIME has no date, and was read as 1970-01-01");
    }
    if (type.hasZone()) {
      return fromInstant(type.zone().at((Long) value), target, conversion);
    }
    if (type.kind() == TypeKind.DATE) {
      return conversion.apply(
          LocalDate.ofEpochDay((Long) value).atStartOfDay().atOffset(ZoneOffset.UTC));
    } else if (type.kind() == TypeKind.TIME || type.kind() == TypeKind.TIMESTAMP) {
      return conversion.apply(Values.toDateTime((Long) value).atOffset(ZoneOffset.UTC));
    } else if (type.kind() == TypeKind.VARCHAR) {
      return conversion.apply(parse((String) value, timeOfDay ? Type.TIME : Type.TIMESTAMP));
    }
    throw JavaValues.cannotRead(type, target);
  }

  /** The classes that hold a moment get this one, whatever the JVM's zone. */
  private static Object fromInstant(
      ZonedDateTime moment, Class<?> target, Function<OffsetDateTime, Object> conversion) {
    if (target != Timestamp.class && target != java.util.Date.class && target != Calendar.class) {
      return target == ZonedDateTime.class ? moment : conversion.apply(moment.toOffsetDateTime());
    }
    Timestamp timestamp =
        new Timestamp(
            Calendars.toMillis(
                LocalDateTime.ofInstant(moment.toInstant(), ZoneOffset.UTC),
                TimeZone.getTimeZone("UTC")));
    timestamp.setNanos(moment.getNano());
    if (target != Calendar.class) {
      return timestamp;
    }
    Calendar calendar = new GregorianCalendar(TimeZone.getTimeZone(moment.getZone()));
    calendar.setTime(timestamp);
    return calendar;
  }

  private static OffsetDateTime parse(String text, Type type) {
    Matcher offset = OFFSET.matcher(text);
    boolean zoned = offset.find();
    String local = zoned ? text.substring(0, offset.start(1)) : text;
    return Values.toDateTime((Long) ValueParser.parse(type, local))
        .atOffset(zoned ? ZoneOffset.of(offset.group(1)) : ZoneOffset.UTC);
  }

  private static Timestamp timestamp(OffsetDateTime moment) {
    return Timestamp.valueOf(moment.toLocalDateTime());
  }

  private static Calendar calendar(OffsetDateTime moment) {
    Calendar calendar = new GregorianCalendar();
    calendar.setTime(timestamp(moment));
    return calendar;
  }

  private static Object toAmount(Type type, Object value, Class<?> target) {
    Interval interval = Interval.of(type, value);
    if (target == Duration.class && interval.months() == 0) {
      return Duration.of(interval.length(), ChronoUnit.MICROS);
    }
    if (target == Period.class && interval.micros() % Values.MICROS_PER_DAY == 0) {
      return Period.ofMonths(Math.toIntExact(interval.months()))
          .normalized()
          .plusDays(interval.days() + interval.micros() / Values.MICROS_PER_DAY);
    }
    throw JavaValues.cannotRead(type, target);
  }
}
