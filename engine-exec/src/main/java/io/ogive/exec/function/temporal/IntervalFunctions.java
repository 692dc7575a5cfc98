package io.ogive.exec.function.temporal;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.DOUBLE;
import static io.ogive.core.type.Type.INTERVAL_MIXED;
import static io.ogive.core.type.Type.TIMESTAMP;
import static io.ogive.core.type.Values.MICROS_PER_DAY;
import static io.ogive.core.type.Values.MICROS_PER_SECOND;
import static io.ogive.exec.function.TypeRule.returning;

import com.google.common.math.LongMath;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRange;
import io.ogive.exec.function.TypeRule;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;

/**
 * The functions of intervals that have both months and days. Those of one kind have faster forms.
 */
public final class IntervalFunctions {
  private IntervalFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule two = returning(INTERVAL_MIXED, INTERVAL_MIXED, INTERVAL_MIXED);
    TypeRule one = returning(INTERVAL_MIXED, INTERVAL_MIXED);
    return List.of(
        making(
            "+",
            "mixed + mixed",
            "The sum of any two intervals.",
            two,
            values -> interval(values, 0).plus(interval(values, 1))),
        making(
            "-",
            "mixed - mixed",
            "The difference of any two intervals.",
            two,
            values -> interval(values, 0).plus(interval(values, 1).negated())),
        making(
            "-", "- mixed", "The interval negated.", one, values -> interval(values, 0).negated()),
        making(
            "*",
            "mixed * number",
            "The interval scaled; part of a month becomes days.",
            returning(INTERVAL_MIXED, INTERVAL_MIXED, DOUBLE)
                .or(returning(INTERVAL_MIXED, DOUBLE, INTERVAL_MIXED)),
            IntervalFunctions::product),
        making(
            "/",
            "mixed / number",
            "The interval divided, likewise.",
            returning(INTERVAL_MIXED, INTERVAL_MIXED, DOUBLE),
            IntervalFunctions::quotient),
        boxed(
            "+",
            "timestamp + mixed",
            "The timestamp moved by the months, and then by the rest.",
            returning(TIMESTAMP, TIMESTAMP, INTERVAL_MIXED)
                .or(returning(TIMESTAMP, INTERVAL_MIXED, TIMESTAMP)),
            values ->
                values.get(0) instanceof Long moment
                    ? moved(moment, interval(values, 1))
                    : moved((Long) values.get(1), interval(values, 0))),
        boxed(
            "-",
            "timestamp - mixed",
            "The timestamp moved back, likewise.",
            returning(TIMESTAMP, TIMESTAMP, INTERVAL_MIXED),
            values -> moved((Long) values.get(0), interval(values, 1).negated())),
        making(
            "age",
            "age(later, earlier)",
            "The years, months, days and time between two timestamps.",
            returning(INTERVAL_MIXED, TIMESTAMP, TIMESTAMP),
            values -> age((Long) values.get(0), (Long) values.get(1))),
        ScalarFunction.of(
                "age",
                "age(timestamp)",
                "The age at the start of today.",
                returning(INTERVAL_MIXED, TIMESTAMP),
                (call, environment) -> {
                  long today =
                      Math.floorDiv(environment.startMicros(), MICROS_PER_DAY) * MICROS_PER_DAY;
                  return new BoxedKernel(
                      INTERVAL_MIXED, values -> age(today, (Long) values.get(0)).boxed());
                })
            .with(Signature.Trait.READS_CLOCK),
        making(
            "make_interval",
            "make_interval(years, months, weeks, days, hours, mins, secs)",
            "The interval with these fields. Those left out are 0, and they may be named, as in `days => 3`.",
            TypeRule.optionalAfter(
                0, INTERVAL_MIXED, BIGINT, BIGINT, BIGINT, BIGINT, BIGINT, BIGINT, DOUBLE),
            IntervalFunctions::ofFields),
        boxed(
            "justify_hours",
            "justify_hours(interval)",
            "The interval itself, since every 24 hours are already a day.",
            TypeRule.uniform(1, 1, Type::isInterval),
            values -> values.get(0)),
        making(
            "justify_days justify_interval",
            "justify_days(interval)",
            "The interval with every 30 days as a month, and all parts of one sign.",
            one,
            values -> justified(interval(values, 0).length())),
        boxed(
            "series_length",
            "series_length(start, stop, step)",
            "How many timestamps `generate_series` gives.",
            returning(BIGINT, TIMESTAMP, TIMESTAMP, INTERVAL_MIXED),
            values ->
                seriesLength((Long) values.get(0), (Long) values.get(1), interval(values, 2))),
        boxed(
            "series_item",
            "series_item(start, step, n)",
            "The timestamp after so many steps, each taken from the one before.",
            returning(TIMESTAMP, TIMESTAMP, INTERVAL_MIXED, BIGINT),
            values -> seriesItem((Long) values.get(0), interval(values, 1), (Long) values.get(2))));
  }

  private static ScalarFunction making(
      String names,
      String usage,
      String description,
      TypeRule rule,
      Function<List<Object>, Interval> body) {
    return boxed(names, usage, description, rule, values -> body.apply(values).boxed());
  }

  private static ScalarFunction boxed(
      String names, String usage, String description, TypeRule rule, BoxedKernel.Body body) {
    return ScalarFunction.of(
        names, usage, description, rule, call -> new BoxedKernel(call.type(), body));
  }

  private static Interval interval(List<Object> values, int index) {
    return Interval.of(INTERVAL_MIXED, values.get(index));
  }

  private static BigDecimal exact(Object number) {
    if (!Double.isFinite((Double) number)) {
      throw KernelErrors.outOfRange(INTERVAL_MIXED);
    }
    return BigDecimal.valueOf((Double) number);
  }

  private static Interval product(List<Object> values) {
    int factor = values.get(0) instanceof Double ? 0 : 1;
    return interval(values, 1 - factor).scaled(exact(values.get(factor)), BigDecimal.ONE);
  }

  private static Interval quotient(List<Object> values) {
    BigDecimal divisor = exact(values.get(1));
    if (divisor.signum() == 0) {
      throw KernelErrors.divisionByZero();
    }
    return interval(values, 0).scaled(BigDecimal.ONE, divisor);
  }

  private static long moved(long timestamp, Interval by) {
    long result =
        LongMath.saturatedAdd(TemporalOperators.plusMonths(timestamp, by.months()), by.micros());
    if (!TypeRange.of(TIMESTAMP).contains(result)) {
      throw KernelErrors.outOfRange(TIMESTAMP);
    }
    return result;
  }

  /** As in PostgreSQL, days are borrowed from the earlier timestamp's month. */
  private static Interval age(long later, long earlier) {
    if (later < earlier) {
      return age(earlier, later).negated();
    }
    int to = Dates.fields(Math.floorDiv(later, MICROS_PER_DAY));
    int from = Dates.fields(Math.floorDiv(earlier, MICROS_PER_DAY));
    long months = 12L * (Dates.year(to) - Dates.year(from)) + Dates.month(to) - Dates.month(from);
    long micros =
        (Dates.day(to) - Dates.day(from)) * MICROS_PER_DAY
            + Math.floorMod(later, MICROS_PER_DAY)
            - Math.floorMod(earlier, MICROS_PER_DAY);
    return micros >= 0
        ? new Interval(months, micros)
        : new Interval(
            months - 1,
            micros + Dates.lengthOfMonth(Dates.year(from), Dates.month(from)) * MICROS_PER_DAY);
  }

  private static Interval ofFields(List<Object> values) {
    List<Interval> units =
        List.of(
            new Interval(12, 0),
            new Interval(1, 0),
            new Interval(0, 7 * MICROS_PER_DAY),
            new Interval(0, MICROS_PER_DAY),
            new Interval(0, 3600 * MICROS_PER_SECOND),
            new Interval(0, 60 * MICROS_PER_SECOND),
            new Interval(0, MICROS_PER_SECOND));
    Interval sum = new Interval(0, 0);
    for (int field = 0; field < values.size(); field++) {
      BigDecimal amount =
          values.get(field) instanceof Long whole
              ? BigDecimal.valueOf(whole)
              : exact(values.get(field));
      sum = sum.plus(units.get(field).scaled(amount, BigDecimal.ONE));
    }
    return sum;
  }

  private static Interval justified(long length) {
    return new Interval(length / Interval.MICROS_PER_MONTH, length % Interval.MICROS_PER_MONTH);
  }

  private static long seriesLength(long start, long stop, Interval step) {
    int direction = direction(step);
    if (Long.signum(stop - start) == -direction) {
      return 0;
    }
    if (step.months() == 0) {
      return (stop - start) / step.micros() + 1;
    }
    // The last step may leave the years that a TIMESTAMP has, but not those of java.time.
    long count = 0;
    LocalDateTime last = Values.toDateTime(stop);
    for (LocalDateTime at = Values.toDateTime(start);
        Integer.signum(at.compareTo(last)) != direction;
        at = at.plusMonths(step.months()).plus(step.micros(), ChronoUnit.MICROS)) {
      count++;
    }
    return count;
  }

  private static long seriesItem(long start, Interval step, long steps) {
    if (steps < 0) {
      throw KernelErrors.invalidArgument("the number of steps must not be negative");
    }
    direction(step);
    long at = start;
    long left = steps;
    // Steps can be taken all at once as soon as no short month can change the day.
    for (;
        left > 0 && step.months() != 0 && (step.micros() != 0 || isPastShortestMonth(at));
        left--) {
      at = moved(at, step);
    }
    return moved(
        at,
        new Interval(
            LongMath.saturatedMultiply(step.months(), left),
            LongMath.saturatedMultiply(step.micros(), left)));
  }

  private static boolean isPastShortestMonth(long timestamp) {
    return Dates.day(Dates.fields(Math.floorDiv(timestamp, MICROS_PER_DAY)))
        > Month.FEBRUARY.minLength();
  }

  private static int direction(Interval step) {
    int direction = Long.signum(step.months()) + Long.signum(step.micros());
    if (direction == 0) {
      throw KernelErrors.invalidArgument(
          "the step of a series must not be zero, or have parts of opposite signs");
    }
    return Integer.signum(direction);
  }
}
