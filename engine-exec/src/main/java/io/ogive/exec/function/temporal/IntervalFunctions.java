package io.ogive.exec.function.temporal;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.DOUBLE;
import static io.ogive.core.type.Type.INTERVAL_DAY_TIME;
import static io.ogive.core.type.Type.INTERVAL_MIXED;
import static io.ogive.core.type.Type.TIME;
import static io.ogive.core.type.Type.TIMESTAMP;
import static io.ogive.core.type.Values.MICROS_PER_DAY;
import static io.ogive.core.type.Values.MICROS_PER_SECOND;
import static io.ogive.exec.function.RowKernels.computing;
import static io.ogive.exec.function.TypeRule.returning;
import static io.ogive.exec.function.temporal.IntervalKernels.at;
import static io.ogive.exec.function.temporal.IntervalKernels.making;

import com.google.common.collect.ImmutableList;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.Zone;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.function.Function;

/** The functions of intervals whose months, days and time are apart. */
public final class IntervalFunctions {
  private static final ImmutableList<Interval> FIELDS =
      ImmutableList.of(
          new Interval(12, 0, 0),
          new Interval(1, 0, 0),
          new Interval(0, 7, 0),
          new Interval(0, 1, 0),
          new Interval(0, 0, 3600 * MICROS_PER_SECOND),
          new Interval(0, 0, 60 * MICROS_PER_SECOND),
          new Interval(0, 0, MICROS_PER_SECOND));

  private IntervalFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule two = eitherKind(type -> returning(type, type, type));
    TypeRule one = eitherKind(type -> returning(type, type));
    TypeRule justifying = returning(INTERVAL_MIXED, INTERVAL_MIXED);
    return List.of(
        of(
                "+",
                "interval + interval",
                "The sum of two intervals, field by field.",
                two,
                (arguments, row) -> at(arguments, 0, row).plus(at(arguments, 1, row)))
            .risking(Risk.OVERFLOW),
        of(
                "-",
                "interval - interval",
                "Their difference.",
                two,
                (arguments, row) -> at(arguments, 0, row).plus(at(arguments, 1, row).times(-1)))
            .risking(Risk.OVERFLOW),
        of(
                "-",
                "- interval",
                "The interval negated.",
                one,
                (arguments, row) -> at(arguments, 0, row).times(-1))
            .risking(Risk.OVERFLOW),
        of(
                "abs",
                "abs(interval)",
                "The interval, negated if its length is negative.",
                one,
                (arguments, row) ->
                    at(arguments, 0, row).times(at(arguments, 0, row).length() < 0 ? -1 : 1))
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
                "*",
                "interval * number",
                "The interval scaled. Part of a month becomes days, and part of a day time.",
                eitherKind(type -> returning(type, type, DOUBLE).or(returning(type, DOUBLE, type))),
                call -> {
                  int place = intervalPlace(call);
                  return making(
                      (arguments, row) ->
                          at(arguments, place, row).scaled(arguments.doubles(1 - place)[row], 1));
                })
            .risking(Risk.OVERFLOW),
        of(
                "/",
                "interval / number",
                "The interval divided, likewise.",
                eitherKind(type -> returning(type, type, DOUBLE)),
                IntervalFunctions::quotient)
            .risking(Risk.DIVISOR),
        ScalarFunction.of(
                "+ date_add",
                "timestamp + interval",
                "The timestamp moved by the months, and then by the rest.",
                returning(TIMESTAMP, TIMESTAMP, INTERVAL_MIXED)
                    .or(returning(TIMESTAMP, INTERVAL_MIXED, TIMESTAMP))
                    .or(returning(TIME, TIME, INTERVAL_MIXED))
                    .or(returning(TIME, INTERVAL_MIXED, TIME)),
                call -> move(call, 1))
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
                "- date_subtract",
                "timestamp - interval",
                "The timestamp moved back, likewise.",
                returning(TIMESTAMP, TIMESTAMP, INTERVAL_MIXED)
                    .or(returning(TIME, TIME, INTERVAL_MIXED)),
                call -> move(call, -1))
            .risking(Risk.OVERFLOW),
        of(
            "age",
            "age(later, earlier)",
            "The years, months, days and time between two timestamps.",
            returning(INTERVAL_MIXED, TIMESTAMP, TIMESTAMP).onLocalTimes(),
            (arguments, row) -> age(arguments.longs(0)[row], arguments.longs(1)[row])),
        ScalarFunction.of(
                "age",
                "age(timestamp)",
                "The age at the start of today.",
                returning(INTERVAL_MIXED, TIMESTAMP).onLocalTimes(),
                (call, environment) -> {
                  long today = CalendarUnit.DAY.truncate(environment.startMicros());
                  return making((arguments, row) -> age(today, arguments.longs(0)[row]));
                })
            .with(Signature.Trait.READS_CLOCK),
        of(
            "make_interval",
            "make_interval(years, months, weeks, days, hours, mins, secs)",
            "The interval with these fields. Those left out are 0, and they may be named, as in `days => 3`.",
            TypeRule.optionalAfter(
                0, INTERVAL_MIXED, BIGINT, BIGINT, BIGINT, BIGINT, BIGINT, BIGINT, DOUBLE),
            IntervalFunctions::ofFields),
        ScalarFunction.of(
            "justify_hours",
            "justify_hours(interval)",
            "The interval with every 24 hours as a day.",
            TypeRule.uniform(1, 1, Type::isInterval),
            call ->
                call.type().layout() == Layout.LONG
                    ? (arguments, buffers) -> arguments.vectors().get(0)
                    : making((arguments, row) -> justifyHours(at(arguments, 0, row)))),
        of(
            "justify_days",
            "justify_days(interval)",
            "The interval with every 30 days as a month.",
            justifying,
            (arguments, row) -> justifyDays(at(arguments, 0, row))),
        of(
            "justify_interval",
            "justify_interval(interval)",
            "The interval with both, and all fields of one sign.",
            justifying,
            (arguments, row) ->
                justifyDays(Interval.of(Type.INTERVAL_MICROS, at(arguments, 0, row).length()))),
        ScalarFunction.of(
            "date_trunc",
            "date_trunc(unit, interval)",
            "The interval without the fields below the unit.",
            returning(INTERVAL_MIXED, Type.VARCHAR, INTERVAL_MIXED),
            call -> {
              TextArgument<CalendarUnit> units = new TextArgument<>(CalendarUnit::named);
              return making(
                  (arguments, row) ->
                      units.at(arguments.text(0), row).truncate(at(arguments, 1, row)));
            }));
  }

  /** What has no months stays of the kind that JDBC gives as a Duration. */
  private static TypeRule eitherKind(Function<Type, TypeRule> rule) {
    return rule.apply(INTERVAL_DAY_TIME).or(rule.apply(INTERVAL_MIXED));
  }

  private static ScalarFunction of(
      String names,
      String usage,
      String description,
      TypeRule rule,
      IntervalKernels.RowToInterval body) {
    return ScalarFunction.of(names, usage, description, rule, call -> making(body));
  }

  /** Which of an operator's two operands is the interval. */
  static int intervalPlace(Call call) {
    return call.operands().get(0).type().isInterval() ? 0 : 1;
  }

  private static Kernel move(Call call, int sign) {
    int place = intervalPlace(call);
    boolean wraps = call.type().equals(TIME);
    return computing(
        call.type(),
        (arguments, row) -> {
          long moment = arguments.longs(1 - place)[row];
          Interval by = at(arguments, place, row).times(sign);
          return wraps
              ? Math.floorMod(moment + by.micros() % MICROS_PER_DAY, MICROS_PER_DAY)
              : by.addTo(moment, Zone.UTC);
        });
  }

  private static Interval quotient(Arguments arguments, int row) {
    double divisor = arguments.doubles(1)[row];
    if (divisor == 0) {
      throw KernelErrors.divisionByZero();
    }
    return at(arguments, 0, row).scaled(1, divisor);
  }

  /** As in PostgreSQL, days are borrowed from the earlier timestamp's month. */
  private static Interval age(long later, long earlier) {
    if (later < earlier) {
      return age(earlier, later).times(-1);
    }
    int to = Dates.fields(Math.floorDiv(later, MICROS_PER_DAY));
    int from = Dates.fields(Math.floorDiv(earlier, MICROS_PER_DAY));
    long months = 12L * (Dates.year(to) - Dates.year(from)) + Dates.month(to) - Dates.month(from);
    long micros =
        (Dates.day(to) - Dates.day(from)) * MICROS_PER_DAY
            + Math.floorMod(later, MICROS_PER_DAY)
            - Math.floorMod(earlier, MICROS_PER_DAY);
    if (micros < 0) {
      months--;
      micros += Dates.lengthOfMonth(Dates.year(from), Dates.month(from)) * MICROS_PER_DAY;
    }
    return new Interval(months, micros / MICROS_PER_DAY, micros % MICROS_PER_DAY);
  }

  private static Interval ofFields(Arguments arguments, int row) {
    Interval sum = new Interval(0, 0, 0);
    for (int field = 0; field < arguments.count(); field++) {
      Interval unit = FIELDS.get(field);
      sum =
          sum.plus(
              field < FIELDS.size() - 1
                  ? unit.times(arguments.longs(field)[row])
                  : unit.scaled(arguments.doubles(field)[row], 1));
    }
    return sum;
  }

  private static Interval justifyHours(Interval interval) {
    long rest = new Interval(0, interval.days(), interval.micros()).length();
    return new Interval(interval.months(), rest / MICROS_PER_DAY, rest % MICROS_PER_DAY);
  }

  private static Interval justifyDays(Interval interval) {
    long days = interval.months() * Interval.DAYS_PER_MONTH + interval.days();
    return new Interval(
        days / Interval.DAYS_PER_MONTH, days % Interval.DAYS_PER_MONTH, interval.micros());
  }
}
