package io.ogive.exec.function.temporal;

import static io.ogive.core.type.Type.DATE;
import static io.ogive.core.type.Type.DOUBLE;
import static io.ogive.core.type.Type.INTEGER;
import static io.ogive.core.type.Type.TIME;
import static io.ogive.core.type.Type.TIMESTAMP;
import static io.ogive.core.type.Values.MICROS_PER_DAY;
import static io.ogive.core.type.Values.MICROS_PER_SECOND;
import static io.ogive.exec.function.RowKernels.computing;
import static io.ogive.exec.function.TypeRule.returning;

import com.google.common.math.LongMath;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.Optional;

/** Functions that make dates and times, from the clock or from numbers. */
public final class TemporalConstructors {
  private TemporalConstructors() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        clock("now current_timestamp localtimestamp statement_timestamp", "now()", TIMESTAMP),
        zonedClock("now current_timestamp statement_timestamp", Type.TIMESTAMPTZ),
        zonedClock("localtimestamp", TIMESTAMP),
        clock("current_date today", "current_date", DATE),
        zonedClock("current_date today", DATE),
        clock("localtime current_time", "localtime", TIME),
        zonedClock("localtime current_time", TIME),
        ScalarFunction.of(
            "make_date",
            "make_date(year, month, day)",
            "The date with these fields.",
            returning(DATE, INTEGER, INTEGER, INTEGER),
            call -> computing(DATE, TemporalConstructors::day)),
        ScalarFunction.of(
            "make_time",
            "make_time(hour, minute, second)",
            "The time with these fields; seconds may have a fraction.",
            returning(TIME, INTEGER, INTEGER, DOUBLE),
            call -> computing(TIME, TemporalConstructors::timeOfDay)),
        ScalarFunction.of(
            "make_timestamp",
            "make_timestamp(year, month, day, hour, minute, second)",
            "The timestamp with these fields.",
            returning(TIMESTAMP, INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, DOUBLE),
            call -> computing(TIMESTAMP, TemporalConstructors::timestamp)),
        ScalarFunction.of(
                "to_timestamp",
                "to_timestamp(seconds)",
                "The timestamp so many seconds after the start of 1970.",
                returning(TIMESTAMP, DOUBLE),
                call -> computing(TIMESTAMP, TemporalConstructors::sinceEpoch))
            .with(Trait.HAS_ZONED_FORM),
        ScalarFunction.of(
            "to_timestamp",
            "to_timestamp(seconds, zone)",
            "The same as an instant, which the former gives while `timezone` is set.",
            arguments ->
                arguments.isEmpty() || !arguments.get(0).isNumeric()
                    ? Optional.empty()
                    : returning(Type.TIMESTAMPTZ, DOUBLE, Type.VARCHAR).apply(arguments),
            call ->
                ZoneFunctions.computing(
                    call, 1, (arguments, row, zone) -> sinceEpoch(arguments, row))),
        ScalarFunction.of(
            "date_bin",
            "date_bin(stride, timestamp, origin)",
            "The start of the stride in which a timestamp lies, with strides counted from the origin.",
            returning(TIMESTAMP, Type.INTERVAL_MIXED, TIMESTAMP, TIMESTAMP)
                .or(
                    returning(
                        Type.TIMESTAMPTZ, Type.INTERVAL_MIXED, Type.TIMESTAMPTZ, Type.TIMESTAMPTZ)),
            call -> computing(call.type(), TemporalConstructors::bin)));
  }

  private static ScalarFunction clock(String names, String usage, Type type) {
    return reading(
            names,
            usage,
            "The " + type + " in UTC at which the statement began to run.",
            returning(type),
            type)
        .with(Trait.HAS_ZONED_FORM)
        .risking(Risk.NONE);
  }

  private static ScalarFunction zonedClock(String names, Type type) {
    return reading(
            names,
            names.replaceAll(" .*", "") + "(zone)",
            "That moment as a "
                + type
                + " in a zone. While `timezone` is set, a call with no argument means this.",
            returning(type, Type.VARCHAR),
            type)
        .risking(Risk.FIRST_ARGUMENT);
  }

  private static ScalarFunction reading(
      String names, String usage, String description, TypeRule rule, Type type) {
    return ScalarFunction.of(
            names,
            usage,
            description,
            rule,
            (call, environment) ->
                ZoneFunctions.computing(
                    call,
                    0,
                    (arguments, row, zone) ->
                        type.hasZone()
                            ? environment.startMicros()
                            : partOf(zone.toLocal(environment.startMicros()), type)))
        .with(Trait.READS_CLOCK);
  }

  private static long partOf(long timestamp, Type type) {
    if (type.equals(DATE)) {
      return Math.floorDiv(timestamp, MICROS_PER_DAY);
    }
    return type.equals(TIME) ? Math.floorMod(timestamp, MICROS_PER_DAY) : timestamp;
  }

  static long timestamp(Arguments arguments, int row) {
    return day(arguments, row) * MICROS_PER_DAY + time(arguments, 3, row);
  }

  private static long day(Arguments arguments, int row) {
    int year = (int) arguments.longs(0)[row];
    int month = (int) arguments.longs(1)[row];
    int day = (int) arguments.longs(2)[row];
    if (!Dates.isValid(year, month, day)) {
      throw new OgiveException(
          ErrorCode.DATETIME_OVERFLOW,
          "there is no date with year " + year + ", month " + month + " and day " + day);
    }
    return Dates.epochDay(year, month, day);
  }

  private static long timeOfDay(Arguments arguments, int row) {
    long time = time(arguments, 0, row);
    if (time == MICROS_PER_DAY) {
      throw KernelErrors.outOfRange(TIME);
    }
    return time;
  }

  /** As in PostgreSQL, second 60 and 24:00:00 are allowed, and carry over. */
  private static long time(Arguments arguments, int first, int row) {
    long hour = arguments.longs(first)[row];
    long minute = arguments.longs(first + 1)[row];
    double second = arguments.doubles(first + 2)[row];
    long time =
        (hour * 60 + minute) * 60 * MICROS_PER_SECOND
            + (long) Math.rint(second * MICROS_PER_SECOND);
    boolean valid =
        hour >= 0 && hour <= 24 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
    if (!valid || time > MICROS_PER_DAY) {
      throw new OgiveException(
          ErrorCode.DATETIME_OVERFLOW,
          "there is no time with hour "
              + hour
              + ", minute "
              + minute
              + " and second "
              + ValueFormat.format(DOUBLE, second));
    }
    return time;
  }

  private static long sinceEpoch(Arguments arguments, int row) {
    double micros = Math.rint(arguments.doubles(0)[row] * MICROS_PER_SECOND);
    if (!(micros >= (double) Dates.FIRST_MICROSECOND
        && micros <= (double) Dates.LAST_MICROSECOND)) {
      throw KernelErrors.outOfRange(TIMESTAMP);
    }
    return (long) micros;
  }

  private static long bin(Arguments arguments, int row) {
    Interval width = IntervalKernels.at(arguments, 0, row);
    if (width.months() != 0) {
      throw OgiveException.notSupported("date_bin with a stride of months (use time_bucket)");
    }
    long stride = width.length();
    if (stride <= 0) {
      throw KernelErrors.invalidArgument("the stride of date_bin must be positive");
    }
    long timestamp = arguments.longs(1)[row];
    long start =
        LongMath.saturatedSubtract(
            timestamp, Math.floorMod(timestamp - arguments.longs(2)[row], stride));
    if (start < Dates.FIRST_MICROSECOND) {
      throw KernelErrors.outOfRange(TIMESTAMP);
    }
    return start;
  }
}
