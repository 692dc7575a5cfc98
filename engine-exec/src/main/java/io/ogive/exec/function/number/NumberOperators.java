package io.ogive.exec.function.number;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRange;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The arithmetic operators on numbers, and the functions that change only a sign. */
public final class NumberOperators {
  private NumberOperators() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        binary("+", Arithmetic.ADD, "number + number", "The sum."),
        binary("-", Arithmetic.SUBTRACT, "number - number", "The difference."),
        binary("*", Arithmetic.MULTIPLY, "number * number", "The product."),
        binary(
            "/",
            Arithmetic.DIVIDE,
            "number / number",
            "The quotient: truncated for integers, and the nearest DOUBLE for DECIMALs."),
        binary(
            "% mod",
            Arithmetic.REMAINDER,
            "number % number",
            "The remainder, which has the sign of the dividend."),
        unary(
            "+",
            "+ number",
            "The number or interval itself.",
            call -> (arguments, buffers) -> arguments.vectors().get(0)),
        unary(
            "-",
            "- number",
            "The negation of a number or interval.",
            call -> changeSign(call.type(), false)),
        unary(
            "abs",
            "abs(number)",
            "The magnitude of a number or interval.",
            call -> changeSign(call.type(), true)));
  }

  private static ScalarFunction unary(
      String name, String usage, String description, Function<Call, Kernel> kernel) {
    return ScalarFunction.of(
            name,
            usage,
            description,
            TypeRule.uniform(
                1, 1, type -> type.isNumeric() || LongArithmetic.isIntervalOfOneKind(type)),
            kernel)
        .risking(Risk.OVERFLOW);
  }

  private static ScalarFunction binary(
      String names, Arithmetic operator, String usage, String description) {
    return ScalarFunction.of(
            names,
            usage,
            description,
            arguments -> typing(operator, arguments),
            call -> kernel(operator, call.function()))
        .risking(
            operator == Arithmetic.DIVIDE || operator == Arithmetic.REMAINDER
                ? Risk.DIVISOR
                : Risk.OVERFLOW);
  }

  private static Optional<TypeRule.Typing> typing(Arithmetic operator, List<Type> arguments) {
    Optional<TypeRule.Typing> uniform = TypeRule.uniform(2, 2, Type::isNumeric).apply(arguments);
    if (uniform.isEmpty() || uniform.get().result().kind() != TypeKind.DECIMAL) {
      return uniform.map(
          typing ->
              typing.result().standsForDecimal()
                  ? new TypeRule.Typing(typing.parameters(), Type.DERIVED_DOUBLE)
                  : typing);
    }
    if (operator == Arithmetic.DIVIDE && arguments.contains(Type.NULL)) {
      // A parameter is described to the client as a DOUBLE, until a value gives it a type.
      return Optional.of(new TypeRule.Typing(List.of(Type.DOUBLE, Type.DOUBLE), Type.DOUBLE));
    }
    // Each operand keeps its type: the kernel aligns the scales, and reads integers as they are.
    List<Type> parameters =
        arguments.stream().map(type -> type.isNumeric() ? type : uniform.get().result()).toList();
    return Optional.of(
        new TypeRule.Typing(
            parameters,
            operator == Arithmetic.DIVIDE
                ? Type.NEAREST_DOUBLE
                : DecimalArithmetic.resultType(operator, parameters.get(0), parameters.get(1))));
  }

  private static Kernel kernel(Arithmetic operator, Signature signature) {
    Type result = signature.result();
    if (result.isInteger()) {
      return new LongArithmetic(operator, result);
    }
    if (result.equals(Type.NEAREST_DOUBLE)) {
      return new DecimalDivision(signature);
    }
    return result.isFloating()
        ? new DoubleArithmetic(operator, result)
        : new DecimalArithmetic(operator, signature);
  }

  private static Kernel changeSign(Type type, boolean onlyIfNegative) {
    return switch (type.layout()) {
      case DOUBLE -> (arguments, buffers) -> changeDoubles(arguments, buffers, onlyIfNegative);
      case WIDE -> (arguments, buffers) -> changeWide(arguments, buffers, onlyIfNegative);
      case LONG -> (arguments, buffers) -> changeLongs(type, arguments, buffers, onlyIfNegative);
      case TEXT, BYTES, JSONB, ARRAY, STRUCT ->
          throw new IllegalArgumentException(type + " has no sign");
    };
  }

  private static Vector changeLongs(
      Type type, Arguments arguments, ResultBuffers buffers, boolean onlyIfNegative) {
    long[] values = arguments.longs(0);
    long[] result = buffers.longs(arguments.rows());
    for (int row = 0; row < arguments.rows(); row++) {
      if (values[row] == Long.MIN_VALUE && !arguments.isNull(row)) {
        throw KernelErrors.outOfRange(type);
      }
      result[row] = onlyIfNegative ? Math.abs(values[row]) : -values[row];
    }
    return TypeRange.of(type).checked(result, arguments);
  }

  private static Vector changeDoubles(
      Arguments arguments, ResultBuffers buffers, boolean onlyIfNegative) {
    double[] values = arguments.doubles(0);
    double[] result = buffers.doubles(arguments.rows());
    for (int row = 0; row < arguments.rows(); row++) {
      result[row] = onlyIfNegative ? Math.abs(values[row]) : -values[row];
    }
    return new DoubleVector(result, arguments.nulls());
  }

  private static Vector changeWide(
      Arguments arguments, ResultBuffers buffers, boolean onlyIfNegative) {
    WideVector values = arguments.exact(0);
    long[] low = buffers.longs(arguments.rows());
    long[] high = buffers.highs(arguments.rows());
    boolean narrow = true;
    for (int row = 0; row < arguments.rows(); row++) {
      long upper = values.highAt(row);
      long lower = values.low()[row];
      boolean negate = upper < 0 || !onlyIfNegative;
      high[row] = negate ? Int128.negateHigh(upper, lower) : upper;
      low[row] = negate ? -lower : lower;
      narrow &= Int128.fitsLong(high[row], low[row]);
    }
    return new WideVector(low, narrow ? null : high, arguments.nulls());
  }
}
