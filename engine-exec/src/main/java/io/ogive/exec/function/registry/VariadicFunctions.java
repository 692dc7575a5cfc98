package io.ogive.exec.function.registry;

import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.core.vector.VectorOperations;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.Optional;

/** Functions that choose among any number of values, or count them. */
final class VariadicFunctions {
  private VariadicFunctions() {}

  static List<ScalarFunction> entries() {
    TypeRule rule = TypeRule.uniform(1, Integer.MAX_VALUE, type -> true);
    return List.of(
        ScalarFunction.of(
                "greatest",
                "greatest(value, ...)",
                "The greatest of the values that are not NULL.",
                rule,
                call -> extreme(call.type(), 1))
            .risking(Risk.NONE)
            .notStrict(),
        ScalarFunction.of(
                "least",
                "least(value, ...)",
                "The least of the values that are not NULL.",
                rule,
                call -> extreme(call.type(), -1))
            .risking(Risk.NONE)
            .notStrict(),
        counting("num_nulls", "How many of the values are NULL.", true),
        counting("num_nonnulls", "How many are not.", false));
  }

  private static ScalarFunction counting(String name, String description, boolean nulls) {
    Kernel rows =
        RowKernels.computing(
            Type.INTEGER,
            (arguments, row) -> {
              int count = 0;
              for (int i = 0; i < arguments.count(); i++) {
                count += arguments.vectors().get(i).isNull(row) == nulls ? 1 : 0;
              }
              return count;
            });
    return ScalarFunction.of(
            name,
            name + "(value, ...)",
            description,
            arguments ->
                arguments.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new TypeRule.Typing(arguments, Type.INTEGER)),
            call ->
                (arguments, buffers) ->
                    rows.apply(new Arguments(arguments.vectors(), null, arguments.rows()), buffers))
        .risking(Risk.NONE)
        .notStrict();
  }

  private static Kernel extreme(Type type, int direction) {
    VectorBuilder results = VectorBuilder.of(type);
    return (arguments, buffers) -> {
      results.clear();
      for (int row = 0; row < arguments.rows(); row++) {
        Vector best = arguments.vectors().get(0);
        for (int i = 1; i < arguments.count(); i++) {
          Vector next = arguments.vectors().get(i);
          if (best.isNull(row)
              || (!next.isNull(row) && Integer.signum(compare(next, best, row)) == direction)) {
            best = next;
          }
        }
        results.append(best, row, 1);
      }
      return results.view();
    };
  }

  private static int compare(Vector left, Vector right, int row) {
    return VectorOperations.compareRows(left, row, right, row);
  }
}
