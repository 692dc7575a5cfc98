package io.ogive.exec.function.temporal;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.DATE;
import static io.ogive.core.type.Type.DOUBLE;
import static io.ogive.core.type.Type.INTERVAL_MIXED;
import static io.ogive.core.type.Type.TIME;
import static io.ogive.core.type.Type.TIMESTAMP;
import static io.ogive.core.type.Type.TIMESTAMPTZ;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.core.type.Values.MICROS_PER_DAY;
import static io.ogive.exec.function.RowKernels.computing;
import static io.ogive.exec.function.TypeRule.returning;

import com.google.common.base.Ascii;
import com.google.common.math.LongMath;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import io.ogive.core.type.Zone;
import io.ogive.core.type.ZoneNames;
import io.ogive.core.vector.DoubleVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TypeRule;
import io.ogive.exec.function.template.PercentFormat;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** DuckDB's functions of dates and times. */
public final class DateShorthands {
  /** Buckets of months count from 2000-01-01, and others from the Monday after it. */
  private static final long MONTHS_ORIGIN = 10_957 * MICROS_PER_DAY;

  private static final long DAYS_ORIGIN = MONTHS_ORIGIN + 2 * MICROS_PER_DAY;

  private DateShorthands() {}

  public static List<ScalarFunction> entries() {
    TypeRule between =
        returning(BIGINT, VARCHAR, TIMESTAMP, TIMESTAMP)
            .or(returning(BIGINT, VARCHAR, TIME, TIME))
            .or(returning(BIGINT, VARCHAR, TIMESTAMPTZ, TIMESTAMPTZ, VARCHAR).inSessionZone());
    return List.of(
        field("year", CalendarUnit.YEAR, "The year."),
        field("isoyear", CalendarUnit.ISOYEAR, "The year of the ISO week."),
        field("quarter", CalendarUnit.QUARTER, "The quarter, from 1."),
        field("month", CalendarUnit.MONTH, "The month, from 1."),
        field("week weekofyear", CalendarUnit.WEEK, "The ISO week."),
        field("day dayofmonth", CalendarUnit.DAY, "The day of the month."),
        field("dayofweek weekday", CalendarUnit.DOW, "The day of the week, from Sunday as 0."),
        field("isodow", CalendarUnit.ISODOW, "The day of the week, from Monday as 1."),
        field("dayofyear", CalendarUnit.DOY, "The day of the year, from 1."),
        field("hour", CalendarUnit.HOUR, "The hour."),
        field("minute", CalendarUnit.MINUTE, "The minute."),
        field("second", CalendarUnit.SECOND, "The whole seconds of the minute."),
        naming("dayname", CalendarUnit.ISODOW, DayOfWeek.values(), "The weekday in English."),
        naming("monthname", CalendarUnit.MONTH, Month.values(), "The month in English."),
        ScalarFunction.of(
                "last_day",
                "last_day(date)",
                "The last day of the month.",
                returning(DATE, TIMESTAMP).onLocalTimes(),
                call ->
                    computing(
                        DATE,
                        (arguments, row) -> {
                          long day = Math.floorDiv(arguments.longs(0)[row], MICROS_PER_DAY);
                          int fields = Dates.fields(day);
                          return day
                              - Dates.day(fields)
                              + Dates.lengthOfMonth(Dates.year(fields), Dates.month(fields));
                        }))
            .risking(Risk.NONE),
        ScalarFunction.of(
                "epoch",
                "epoch(value)",
                "The seconds since 1970 began, or those of a time or an interval.",
                ofAnyTime(DOUBLE).or(returning(DOUBLE, TIMESTAMPTZ)),
                call -> epoch(call.operands().get(0).type()))
            .risking(Risk.NONE),
        sinceEpoch("epoch_ms", "milliseconds", 1000),
        sinceEpoch("epoch_us", "microseconds", 1),
        ScalarFunction.of(
            "epoch_ms",
            "epoch_ms(milliseconds)",
            "The TIMESTAMP so long after 1970 began.",
            returning(TIMESTAMP, BIGINT),
            call ->
                computing(
                    TIMESTAMP,
                    (arguments, row) -> LongMath.saturatedMultiply(arguments.longs(0)[row], 1000))),
        ScalarFunction.of(
            "date_diff datediff",
            "date_diff(unit, start, end)",
            "How many of the unit's boundaries lie between two times: from 31 January to 1 February is a month.",
            between,
            call -> difference(call, /* whole= */ false)),
        ScalarFunction.of(
            "date_sub datesub",
            "date_sub(unit, start, end)",
            "How many whole units lie between two times.",
            between,
            call -> difference(call, /* whole= */ true)),
        ScalarFunction.of(
            "time_bucket",
            "time_bucket(width, time [, origin])",
            "The start of the bucket in which a time lies. Buckets count from 2000-01-03, or from 2000-01-01 if they are of months; those of instants are in UTC.",
            bucketing(DATE).or(bucketing(TIMESTAMP)).or(bucketing(TIMESTAMPTZ)),
            DateShorthands::bucket),
        ScalarFunction.of(
                "strftime",
                "strftime(time, format)",
                "A date or timestamp as text, by a format such as `%d/%m/%Y`.",
                returning(VARCHAR, TIMESTAMP, VARCHAR)
                    .or(returning(VARCHAR, TIMESTAMPTZ, VARCHAR, VARCHAR).inSessionZone()),
                call -> {
                  TextArgument<PercentFormat> formats = new TextArgument<>(PercentFormat::new);
                  TextArgument<Zone> zones = new TextArgument<>(ZoneNames::named);
                  return RowKernels.writing(
                      (arguments, row, result) ->
                          result.append(
                              formats
                                  .at(arguments.text(1), row)
                                  .format(
                                      arguments.longs(0)[row],
                                      arguments.count() > 2
                                          ? zones.at(arguments.text(2), row)
                                          : Zone.UTC)));
                })
            .risking(Risk.AFTER_FIRST),
        parsing("strptime", "The TIMESTAMP that the text spells; with `%z`, in UTC.", false),
        parsing("try_strptime", "The same, or NULL if the text does not fit the format.", true)
            .notStrict());
  }

  private static TypeRule ofAnyTime(Type result) {
    return returning(result, DATE)
        .or(returning(result, TIMESTAMP))
        .or(returning(result, TIME))
        .or(returning(result, INTERVAL_MIXED));
  }

  private static double extract(CalendarUnit unit, Type type, Arguments arguments, int row) {
    return type.isInterval()
        ? unit.extract(IntervalKernels.at(arguments, 0, row))
        : unit.extract(type.kind(), arguments.longs(0)[row]);
  }

  private static ScalarFunction field(String names, CalendarUnit unit, String description) {
    return ScalarFunction.of(
            names,
            names.replaceAll(" .*", "") + "(time)",
            description,
            ofAnyTime(BIGINT).onLocalTimes(),
            call -> {
              Type type = call.operands().get(0).type();
              return computing(
                  BIGINT, (arguments, row) -> (long) extract(unit, type, arguments, row));
            })
        .risking(Risk.OVERFLOW);
  }

  private static ScalarFunction naming(
      String name, CalendarUnit unit, Enum<?>[] constants, String description) {
    List<String> words =
        Stream.of(constants)
            .map(each -> each.name().charAt(0) + Ascii.toLowerCase(each.name().substring(1)))
            .toList();
    return ScalarFunction.of(
            name,
            name + "(date)",
            description,
            returning(VARCHAR, TIMESTAMP).onLocalTimes(),
            call ->
                RowKernels.writing(
                    (arguments, row, result) ->
                        result.append(
                            words.get((int) extract(unit, TIMESTAMP, arguments, row) - 1))))
        .risking(Risk.NONE);
  }

  private static Kernel epoch(Type given) {
    Type type = given.hasZone() ? TIMESTAMP : given;
    return (arguments, buffers) -> {
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = arguments.isNull(row) ? 0 : extract(CalendarUnit.EPOCH, type, arguments, row);
      }
      return new DoubleVector(result, arguments.nulls());
    };
  }

  private static ScalarFunction sinceEpoch(String name, String unit, long micros) {
    return ScalarFunction.of(
            name,
            name + "(timestamp)",
            "The " + unit + " since 1970 began.",
            returning(BIGINT, TIMESTAMP).or(returning(BIGINT, TIMESTAMPTZ)),
            call ->
                computing(
                    BIGINT, (arguments, row) -> Math.floorDiv(arguments.longs(0)[row], micros)))
        .risking(Risk.NONE);
  }

  /** Hours and less are of elapsed time; days and more are of the zone's calendar. */
  private static Kernel difference(Call call, boolean whole) {
    TextArgument<CalendarUnit> units = new TextArgument<>(CalendarUnit::named);
    return ZoneFunctions.computing(
        call,
        3,
        (arguments, row, zone) -> {
          CalendarUnit unit = units.at(arguments.text(0), row);
          long start = arguments.longs(1)[row];
          long end = arguments.longs(2)[row];
          long from = zone.toLocal(start);
          long to = unit.isOfClock() ? from + (end - start) : zone.toLocal(end);
          return whole ? unit.wholeBetween(from, to) : unit.boundariesBetween(from, to);
        });
  }

  private static TypeRule bucketing(Type type) {
    return TypeRule.optionalAfter(2, type, INTERVAL_MIXED, type, type);
  }

  private static Kernel bucket(Call call) {
    long scale = call.type().equals(DATE) ? MICROS_PER_DAY : 1;
    return computing(
        call.type(),
        (arguments, row) -> {
          Interval width = IntervalKernels.at(arguments, 0, row);
          if (width.length() <= 0
              || (width.months() != 0 && (width.days() != 0 || width.micros() != 0))) {
            throw KernelErrors.invalidArgument(
                "a bucket's width must be positive, and either of months or of days and time");
          }
          long time = arguments.longs(1)[row] * scale;
          long origin =
              arguments.count() > 2
                  ? arguments.longs(2)[row] * scale
                  : width.months() == 0 ? DAYS_ORIGIN : MONTHS_ORIGIN;
          long start =
              width.months() == 0
                  ? LongMath.saturatedSubtract(time, Math.floorMod(time - origin, width.length()))
                  : Dates.plusMonths(
                      CalendarUnit.MONTH.truncate(time),
                      -Math.floorMod(
                          CalendarUnit.MONTH.boundariesBetween(origin, time), width.months()));
          return Math.floorDiv(start, scale);
        });
  }

  private static ScalarFunction parsing(String name, String description, boolean tries) {
    return ScalarFunction.of(
        name,
        name + "(text, format)",
        description,
        returning(TIMESTAMP, VARCHAR, VARCHAR),
        call -> {
          Map<Object, PercentFormat> last = new HashMap<>();
          return new BoxedKernel(
              TIMESTAMP,
              values -> {
                if (!last.containsKey(values.get(1))) {
                  last.clear();
                }
                PercentFormat format =
                    last.computeIfAbsent(values.get(1), text -> new PercentFormat((String) text));
                return tries
                    ? format.tryParse((String) values.get(0))
                    : (Long) format.parse((String) values.get(0));
              });
        });
  }
}
