package io.ogive.exec.function;

import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Vector;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Rounding, and the functions of DOUBLEs. */
final class MathFunctions {
  private static final TypeRule OF_DOUBLE = TypeRule.returning(Type.DOUBLE, Type.DOUBLE);

  private MathFunctions() {}

  static List<ScalarFunction> entries() {
    return List.of(
        rounding(
            "round",
            "round(number[, places])",
            "The nearest value with so many decimals; halves go away from zero.",
            RoundingMode.HALF_UP,
            2),
        rounding(
            "trunc",
            "trunc(number[, places])",
            "The number with further decimals cut off.",
            RoundingMode.DOWN,
            2),
        rounding(
            "floor",
            "floor(number)",
            "The greatest whole number that is not above it.",
            RoundingMode.FLOOR,
            1),
        rounding(
            "ceil ceiling",
            "ceil(number)",
            "The least whole number that is not below it.",
            RoundingMode.CEILING,
            1),
        ScalarFunction.of(
            "sqrt",
            "sqrt(number)",
            "The square root.",
            OF_DOUBLE,
            call -> unary(MathFunctions::squareRoot)),
        ScalarFunction.of(
            "ln",
            "ln(number)",
            "The natural logarithm.",
            OF_DOUBLE,
            call -> unary(MathFunctions::logarithm)),
        ScalarFunction.of(
            "exp",
            "exp(number)",
            "The exponential.",
            OF_DOUBLE,
            call -> unary(MathFunctions::exponential)),
        ScalarFunction.of(
            "power pow",
            "power(base, exponent)",
            "The base raised to the exponent.",
            TypeRule.returning(Type.DOUBLE, Type.DOUBLE, Type.DOUBLE),
            call -> binary(MathFunctions::power)),
        new ScalarFunction(
            List.of("random"),
            "random()",
            "A random number, at least 0 and below 1.",
            TypeRule.returning(Type.DOUBLE),
            call -> MathFunctions::random,
            false));
  }

  private static ScalarFunction rounding(
      String names, String usage, String description, RoundingMode mode, int mostArguments) {
    return ScalarFunction.of(
        names,
        usage,
        description,
        arguments ->
            arguments.size() > mostArguments ? Optional.empty() : Rounding.typing(arguments),
        call -> new Rounding(call.function(), mode));
  }

  private static Kernel unary(DoubleUnaryOperator function) {
    return (arguments, buffers) -> {
      double[] values = arguments.doubles(0);
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = arguments.isNull(row) ? 0 : function.applyAsDouble(values[row]);
      }
      return new DoubleVector(result, arguments.nulls());
    };
  }

  private static Kernel binary(DoubleBinaryOperator function) {
    return (arguments, buffers) -> {
      double[] left = arguments.doubles(0);
      double[] right = arguments.doubles(1);
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = arguments.isNull(row) ? 0 : function.applyAsDouble(left[row], right[row]);
      }
      return new DoubleVector(result, arguments.nulls());
    };
  }

  private static double squareRoot(double value) {
    if (value < 0) {
      throw Failures.invalidArgument("a negative number has no square root");
    }
    return Math.sqrt(value);
  }

  private static double logarithm(double value) {
    if (value <= 0) {
      throw Failures.invalidArgument(
          (value == 0 ? "zero" : "a negative number") + " has no logarithm");
    }
    return Math.log(value);
  }

  private static double exponential(double value) {
    double result = Math.exp(value);
    if (Double.isInfinite(result) && Double.isFinite(value)) {
      throw Failures.outOfRange(Type.DOUBLE);
    }
    return result;
  }

  private static double power(double base, double exponent) {
    if (base == 0 && exponent < 0) {
      throw Failures.invalidArgument("zero has no negative power");
    }
    if (base < 0 && Math.floor(exponent) < exponent) {
      throw Failures.invalidArgument("a negative number has no fractional power");
    }
    // Java differs from POSIX, and so from PostgreSQL, in giving NaN for these.
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    double result = Math.pow(base, exponent);
    if (Double.isInfinite(result) && Double.isFinite(base) && Double.isFinite(exponent)) {
      throw Failures.outOfRange(Type.DOUBLE);
    }
    return result;
  }

  private static Vector random(Arguments arguments, Buffers buffers) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    double[] result = buffers.doubles(arguments.rows());
    for (int row = 0; row < arguments.rows(); row++) {
      result[row] = random.nextDouble();
    }
    return new DoubleVector(result, null);
  }
}
