package io.ogive.exec.function.temporal;

import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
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
                "extract date_part datepart",
                "extract(unit FROM value)",
                "A field of a date, time, timestamp or interval, such as its year.",
                anyTemporal,
                call -> extract(call.function().parameters().get(1).kind()))
            .risking(Risk.FIRST_ARGUMENT),
        ScalarFunction.of(
                "extract date_part datepart",
                "extract(unit FROM mixed)",
                "A field of an interval of months and days.",
                TypeRule.returning(Type.DOUBLE, Type.VARCHAR, Type.INTERVAL_MIXED),
                call -> extract(TypeKind.INTERVAL_MIXED))
            .risking(Risk.FIRST_ARGUMENT),
        ScalarFunction.of(
                "date_trunc datetrunc",
                "date_trunc(unit, timestamp)",
                "The start of the unit, such as the month, in which a timestamp lies.",
                TypeRule.returning(Type.TIMESTAMP, Type.VARCHAR, Type.TIMESTAMP),
                call -> truncate())
            .risking(Risk.FIRST_ARGUMENT),
        ScalarFunction.of(
                "overlaps",
                "(start, end) OVERLAPS (start, end)",
                "Whether two periods share a moment. A period does not hold its end, which may be given as an interval.",
                arguments ->
                    TypeRule.uniform(4, 4, Type::isTemporal)
                        .apply(arguments)
                        .map(typing -> new TypeRule.Typing(typing.parameters(), Type.BOOLEAN)),
                call -> TemporalFunctions::overlaps)
            .risking(Risk.NONE)
            .notStrict());
  }

  /**
   * As the standard has it: true if one period starts within the other, and unknown if a missing
   * end could decide.
   */
  private static Vector overlaps(Arguments arguments, ResultBuffers buffers) {
    VectorBuilder result = VectorBuilder.of(Type.BOOLEAN);
    for (int row = 0; row < arguments.rows(); row++) {
      int first = start(arguments, 0, row);
      int second = start(arguments, 2, row);
      int order = Long.compare(arguments.longs(first)[row], arguments.longs(second)[row]);
      int later = order > 0 ? first : second;
      int earlierEnd = (order > 0 ? second : first) ^ 1;
      List<Vector> ends = arguments.vectors();
      boolean within = order != 0 && arguments.longs(later)[row] < arguments.longs(earlierEnd)[row];
      if (ends.get(first).isNull(row)
          || ends.get(second).isNull(row)
          || ends.get(earlierEnd).isNull(row)
          || (!within && ends.get(later ^ 1).isNull(row))) {
        result.appendNull();
      } else {
        result.appendValue(within || order == 0 ? 1L : 0L);
      }
    }
    return result.view();
  }

  /** Which of a period's two arguments is its start: the earlier, or the one that is not NULL. */
  private static int start(Arguments arguments, int first, int row) {
    boolean swapped =
        arguments.vectors().get(first).isNull(row)
            || (!arguments.vectors().get(first + 1).isNull(row)
                && arguments.longs(first)[row] > arguments.longs(first + 1)[row]);
    return swapped ? first + 1 : first;
  }

  private static Kernel extract(TypeKind kind) {
    TextArgument<CalendarUnit> units = new TextArgument<>(CalendarUnit::named);
    return (arguments, buffers) -> {
      TextVector names = arguments.text(0);
      long[] values = arguments.exact(1).low();
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] =
            arguments.isNull(row)
                ? 0
                : kind == TypeKind.INTERVAL_MIXED
                    ? units.at(names, row).extract(IntervalKernels.at(arguments, 1, row))
                    : units.at(names, row).extract(kind, values[row]);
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
