package io.ogive.exec.function.temporal;

import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.TypeRange;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.stream.Stream;

/** Functions that take dates and times apart. */
public final class TemporalFunctions {
  private TemporalFunctions() {}

  public static List<ScalarFunction> entries() {
    TypeRule anyTemporal =
        Stream.of(Type.DATE, Type.TIMESTAMP, Type.TIME, Type.INTERVAL_MICROS, Type.INTERVAL_MONTHS)
            .map(type -> TypeRule.returning(Type.DOUBLE, Type.VARCHAR, type))
            .reduce(TypeRule::or)
            .orElseThrow();
    return List.of(
        ScalarFunction.of(
                "extract date_part",
                "extract(unit FROM value)",
                "A field of a date, time, timestamp or interval, such as its year.",
                anyTemporal,
                call -> extract(call.function().parameters().get(1).kind()))
            .risking(Risk.FIRST_ARGUMENT),
        ScalarFunction.of(
            "extract date_part",
            "extract(unit FROM mixed)",
            "A field of an interval of months and days.",
            TypeRule.returning(Type.DOUBLE, Type.VARCHAR, Type.INTERVAL_MIXED),
            call ->
                new BoxedKernel(
                    Type.DOUBLE,
                    values ->
                        CalendarUnit.named((String) values.get(0))
                            .extract(Interval.of(Type.INTERVAL_MIXED, values.get(1))))),
        ScalarFunction.of(
                "date_trunc",
                "date_trunc(unit, timestamp)",
                "The start of the unit, such as the month, in which a timestamp lies.",
                TypeRule.returning(Type.TIMESTAMP, Type.VARCHAR, Type.TIMESTAMP),
                call -> truncate())
            .risking(Risk.FIRST_ARGUMENT));
  }

  private static Kernel extract(TypeKind kind) {
    TextArgument<CalendarUnit> units = new TextArgument<>(CalendarUnit::named);
    return (arguments, buffers) -> {
      TextVector names = arguments.text(0);
      long[] values = arguments.longs(1);
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = arguments.isNull(row) ? 0 : units.at(names, row).extract(kind, values[row]);
      }
      return new DoubleVector(result, arguments.nulls());
    };
  }

  private static Kernel truncate() {
    TextArgument<CalendarUnit> units = new TextArgument<>(CalendarUnit::named);
    return (arguments, buffers) -> {
      TextVector names = arguments.text(0);
      long[] values = arguments.longs(1);
      long[] result = buffers.longs(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = arguments.isNull(row) ? 0 : units.at(names, row).truncate(values[row]);
      }
      return TypeRange.of(Type.TIMESTAMP).checked(result, arguments);
    };
  }
}
