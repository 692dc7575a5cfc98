package io.ogive.exec.function.number;

import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Rounding, and the functions of DOUBLEs. */
public final class MathFunctions {
  private static final TypeRule OF_DOUBLE = TypeRule.returning(Type.DOUBLE, Type.DOUBLE);

  private MathFunctions() {}

  public static List<ScalarFunction> entries() {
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
            call -> unary(value -> Math.log(positive(value)))),
        ScalarFunction.of(
            "exp",
            "exp(number)",
            "The exponential.",
            OF_DOUBLE,
            call -> unary(MathFunctions::exponential)),
        ScalarFunction.of(
            "power pow",
            "power(base, exponent)",
            "The base raised to the exponent, also written base ^ exponent.",
            TypeRule.returning(Type.DOUBLE, Type.DOUBLE, Type.DOUBLE),
            call -> binary(MathFunctions::power)),
        ScalarFunction.of(
                "cbrt", "cbrt(number)", "The cube root.", OF_DOUBLE, call -> unary(Math::cbrt))
            .risking(Risk.NONE),
        ScalarFunction.of(
            "log10 log",
            "log10(number)",
            "The logarithm to base 10.",
            OF_DOUBLE,
            call -> unary(value -> Math.log10(positive(value)))),
        ScalarFunction.of(
            "log",
            "log(base, number)",
            "The logarithm to the base.",
            TypeRule.returning(Type.DOUBLE, Type.DOUBLE, Type.DOUBLE),
            call -> binary(MathFunctions::logarithm)),
        ScalarFunction.of(
                "random",
                "random()",
                "A random number, at least 0 and below 1; it follows random_seed where that is set.",
                TypeRule.returning(Type.DOUBLE),
                (call, environment) -> random(environment.newRandom()))
            .notDeterministic());
  }

  private static ScalarFunction rounding(
      String names, String usage, String description, RoundingMode mode, int mostArguments) {
    return ScalarFunction.of(
            names,
            usage,
            description,
            arguments ->
                arguments.size() > mostArguments ? Optional.empty() : Rounding.typing(arguments),
            call -> new Rounding(call.function(), mode))
        .risking(Risk.OVERFLOW)
        .with(Trait.ROUNDS_TO_PLACES);
  }

  static Kernel unary(DoubleUnaryOperator function) {
    return (arguments, buffers) -> {
      double[] values = arguments.doubles(0);
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = arguments.isNull(row) ? 0 : function.applyAsDouble(values[row]);
      }
      return new DoubleVector(result, arguments.nulls());
    };
  }

  static Kernel binary(DoubleBinaryOperator function) {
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
      throw KernelErrors.invalidArgument("a negative number has no square root");
    }
    return Math.sqrt(value);
  }

  private static double logarithm(double base, double value) {
    double divisor = Math.log(positive(base));
    double quotient = Math.log(positive(value)) / divisor;
    if (divisor == 0) {
      throw KernelErrors.divisionByZero();
    }
    // The quotient of two rounded logarithms can just miss the exponent of an exact power.
    double whole = Math.rint(quotient);
    return Math.pow(base, whole) == value ? whole + 0.0 : quotient;
  }

  private static double positive(double value) {
    if (value <= 0) {
      throw KernelErrors.invalidArgument(
          (value == 0 ? "zero" : "a negative number") + " has no logarithm");
    }
    return value;
  }

  private static double exponential(double value) {
    double result = Math.exp(value);
    if (Double.isInfinite(result) && Double.isFinite(value)) {
      throw KernelErrors.outOfRange(Type.DOUBLE);
    }
    return result;
  }

  private static double power(double base, double exponent) {
    if (base == 0 && exponent < 0) {
      throw KernelErrors.invalidArgument("zero has no negative power");
    }
    if (base < 0 && Math.floor(exponent) < exponent) {
      throw KernelErrors.invalidArgument("a negative number has no fractional power");
    }
    // Java differs from POSIX, and so from PostgreSQL, in giving NaN for these.
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    double result = Math.pow(base, exponent);
    if (Double.isInfinite(result) && Double.isFinite(base) && Double.isFinite(exponent)) {
      throw KernelErrors.outOfRange(Type.DOUBLE);
    }
    return result;
  }

  private static Kernel random(SplittableRandom random) {
    return (arguments, buffers) -> {
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] = random.nextDouble();
      }
      return new DoubleVector(result, null);
    };
  }
}
