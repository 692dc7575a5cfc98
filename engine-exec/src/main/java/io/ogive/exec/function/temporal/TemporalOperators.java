package io.ogive.exec.function.temporal;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.DATE;
import static io.ogive.core.type.Type.DOUBLE;
import static io.ogive.core.type.Type.INTEGER;
import static io.ogive.core.type.Type.INTERVAL_MICROS;
import static io.ogive.core.type.Type.INTERVAL_MONTHS;
import static io.ogive.core.type.Type.TIME;
import static io.ogive.core.type.Type.TIMESTAMP;
import static io.ogive.core.type.Values.MICROS_PER_DAY;

import com.google.common.collect.Lists;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Type;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import io.ogive.exec.function.number.Arithmetic;
import io.ogive.exec.function.number.LongArithmetic;
import java.util.List;
import java.util.function.Function;

/**
 * Arithmetic on dates, times, timestamps and intervals. A date and an interval give a timestamp.
 */
public final class TemporalOperators {
  private TemporalOperators() {}

  public static List<ScalarFunction> entries() {
    Function<Call, Kernel> add = call -> new LongArithmetic(Arithmetic.ADD, call.type());
    Function<Call, Kernel> subtract = call -> new LongArithmetic(Arithmetic.SUBTRACT, call.type());
    TypeRule intervals = TypeRule.uniform(2, 2, INTERVAL_MONTHS::equals);
    return List.of(
        commutative("+", "date + integer", "The date so many days later.", DATE, DATE, BIGINT, add),
        ScalarFunction.of(
                "-",
                "date - integer",
                "The date so many days earlier.",
                TypeRule.returning(DATE, DATE, BIGINT),
                subtract)
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
                "-",
                "date - date",
                "The days between two dates.",
                TypeRule.returning(INTEGER, DATE, DATE),
                subtract)
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
                "+", "months + months", "The sum of two intervals of months.", intervals, add)
            .risking(Risk.OVERFLOW),
        ScalarFunction.of("-", "months - months", "Their difference.", intervals, subtract)
            .risking(Risk.OVERFLOW),
        commutative(
            "+",
            "date + time",
            "The timestamp at that time of that date.",
            TIMESTAMP,
            TIMESTAMP,
            TIME,
            add),
        commutative(
            "+",
            "timestamp + interval",
            "The timestamp so much later.",
            TIMESTAMP,
            TIMESTAMP,
            INTERVAL_MICROS,
            add),
        ScalarFunction.of(
                "-",
                "timestamp - interval",
                "The timestamp so much earlier.",
                TypeRule.returning(TIMESTAMP, TIMESTAMP, INTERVAL_MICROS),
                subtract)
            .risking(Risk.OVERFLOW),
        commutative(
            "+",
            "timestamp + months",
            "The same day of a later month, or that month's last.",
            TIMESTAMP,
            TIMESTAMP,
            INTERVAL_MONTHS,
            call -> addMonths(1)),
        ScalarFunction.of(
                "-",
                "timestamp - months",
                "The same day of an earlier month, or that month's last.",
                TypeRule.returning(TIMESTAMP, TIMESTAMP, INTERVAL_MONTHS),
                call -> addMonths(-1))
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
                "-",
                "timestamp - timestamp",
                "The interval between two timestamps.",
                TypeRule.returning(INTERVAL_MICROS, TIMESTAMP, TIMESTAMP),
                subtract)
            .risking(Risk.OVERFLOW),
        commutative(
            "+",
            "time + interval",
            "The time so much later, wrapping at midnight.",
            TIME,
            TIME,
            INTERVAL_MICROS,
            call -> addToTime(1)),
        ScalarFunction.of(
                "-",
                "time - interval",
                "The time so much earlier, wrapping at midnight.",
                TypeRule.returning(TIME, TIME, INTERVAL_MICROS),
                call -> addToTime(-1))
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
                "-",
                "time - time",
                "The interval between two times.",
                TypeRule.returning(INTERVAL_MICROS, TIME, TIME),
                subtract)
            .risking(Risk.OVERFLOW),
        commutative(
            "*",
            "months * number",
            "The interval scaled; unless both are constants, it must come to whole months.",
            INTERVAL_MONTHS,
            INTERVAL_MONTHS,
            DOUBLE,
            call -> scale(call.type(), false)),
        ScalarFunction.of(
                "/",
                "months / number",
                "The interval divided, likewise.",
                TypeRule.returning(INTERVAL_MONTHS, INTERVAL_MONTHS, DOUBLE),
                call -> scale(call.type(), true))
            .risking(Risk.DIVISOR));
  }

  /** An operator that takes its operands in either order. The kernel gets them in the given one. */
  private static ScalarFunction commutative(
      String name,
      String usage,
      String description,
      Type result,
      Type first,
      Type second,
      Function<Call, Kernel> kernel) {
    TypeRule rule =
        TypeRule.returning(result, first, second).or(TypeRule.returning(result, second, first));
    return ScalarFunction.of(
            name,
            usage,
            description,
            rule,
            call ->
                call.function().parameters().get(0).equals(first)
                    ? kernel.apply(call)
                    : swapped(kernel.apply(call)))
        .risking(Risk.OVERFLOW);
  }

  private static Kernel swapped(Kernel kernel) {
    return (arguments, buffers) ->
        kernel.apply(
            new Arguments(Lists.reverse(arguments.vectors()), arguments.nulls(), arguments.rows()),
            buffers);
  }

  private static Kernel addMonths(int sign) {
    return RowKernels.computing(
        TIMESTAMP,
        (arguments, row) ->
            Dates.plusMonths(arguments.longs(0)[row], sign * arguments.longs(1)[row]));
  }

  private static Kernel addToTime(int sign) {
    return (arguments, buffers) -> {
      long[] times = arguments.longs(0);
      long[] intervals = arguments.longs(1);
      long[] result = buffers.longs(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] =
            Math.floorMod(times[row] + sign * (intervals[row] % MICROS_PER_DAY), MICROS_PER_DAY);
      }
      return new LongVector(result, arguments.nulls());
    };
  }

  private static Kernel scale(Type type, boolean divide) {
    return (arguments, buffers) -> {
      long[] intervals = arguments.longs(0);
      double[] factors = arguments.doubles(1);
      long[] result = buffers.longs(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] =
            arguments.isNull(row) ? 0 : scaled(type, intervals[row], factors[row], divide);
      }
      return new LongVector(result, arguments.nulls());
    };
  }

  private static long scaled(Type type, long interval, double factor, boolean divide) {
    if (divide && factor == 0) {
      throw KernelErrors.divisionByZero();
    }
    double exact = divide ? (double) interval / factor : (double) interval * factor;
    double rounded = Math.rint(exact);
    if (Double.isNaN(rounded) || Math.abs(rounded) >= 0x1p63) {
      throw KernelErrors.outOfRange(type);
    }
    if (Math.abs(exact - rounded) > Math.ulp(exact)) {
      throw OgiveException.notSupported("an interval with a fraction of a month");
    }
    return (long) rounded;
  }
}
