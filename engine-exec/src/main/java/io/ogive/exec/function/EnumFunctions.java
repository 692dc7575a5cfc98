package io.ogive.exec.function;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.vector.VectorBuilder;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** The functions that tell of an enum's labels. They take the type from a value, even a NULL. */
public final class EnumFunctions {
  private EnumFunctions() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        end("enum_first", "The first value of the argument's type.", count -> 0),
        end("enum_last", "The last value of the argument's type.", count -> count - 1),
        range(
            1, "enum_range(enum)", "An array of all the values of the argument's type, in order."),
        range(
            2,
            "enum_range(from, to)",
            "Those from one value to another. NULL leaves that end open."));
  }

  private static TypeRule rule(int count, UnaryOperator<Type> result) {
    TypeRule enums = TypeRule.uniform(count, count, Type::isEnum);
    return arguments ->
        enums
            .apply(arguments)
            .map(typing -> new TypeRule.Typing(typing.parameters(), result.apply(typing.result())));
  }

  private static ScalarFunction end(String name, String description, LongUnaryOperator position) {
    return ScalarFunction.of(
            name,
            name + "(enum)",
            description,
            rule(1, type -> type),
            call ->
                eachRow(
                    call.type(),
                    (arguments, row) -> {
                      int count = call.type().labels().list().size();
                      if (count == 0) {
                        throw new OgiveException(
                            ErrorCode.WRONG_STATE, "enum " + call.type() + " has no values");
                      }
                      return position.applyAsLong(count);
                    }))
        .notStrict();
  }

  private static ScalarFunction range(int count, String usage, String description) {
    return ScalarFunction.of(
            "enum_range",
            usage,
            description,
            rule(count, Type::array),
            call ->
                eachRow(
                    call.type(),
                    (arguments, row) -> {
                      long last = call.type().element().labels().list().size() - 1L;
                      LongStream positions =
                          count == 1
                              ? LongStream.rangeClosed(0, last)
                              : LongStream.rangeClosed(
                                  bound(arguments, 0, row, 0), bound(arguments, 1, row, last));
                      return NestedValue.array(positions.boxed().toList());
                    }))
        .risking(Risk.NONE)
        .notStrict();
  }

  private static long bound(Arguments arguments, int index, int row, long open) {
    return arguments.vectors().get(index).get(row) instanceof Long position ? position : open;
  }

  private static Kernel eachRow(Type type, BiFunction<Arguments, Integer, Object> value) {
    return (arguments, buffers) -> {
      VectorBuilder results = VectorBuilder.of(type);
      for (int row = 0; row < arguments.rows(); row++) {
        results.appendValue(value.apply(arguments, row));
      }
      return results.view();
    };
  }
}
