package io.ogive.exec.function.number;

import static io.ogive.core.type.Type.DOUBLE;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.ValueFormat;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Functions of angles, which are in radians. */
public final class Trigonometry {
  private static final double RADIANS_PER_DEGREE = Math.PI / 180;

  private Trigonometry() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        ScalarFunction.of(
                "pi",
                "pi()",
                "The ratio of a circle's circumference to its diameter.",
                TypeRule.returning(DOUBLE),
                call -> new BoxedKernel(DOUBLE, none -> Math.PI))
            .risking(Risk.NONE),
        total(
                "degrees",
                "Radians as degrees.",
                angle -> converted(angle, angle / RADIANS_PER_DEGREE))
            .risking(Risk.OVERFLOW),
        total("radians", "Degrees as radians.", angle -> angle * RADIANS_PER_DEGREE),
        within(Double.MAX_VALUE, "sin", "The sine.", Math::sin),
        within(Double.MAX_VALUE, "cos", "The cosine.", Math::cos),
        within(Double.MAX_VALUE, "tan", "The tangent.", Math::tan),
        within(Double.MAX_VALUE, "cot", "The cotangent.", angle -> 1 / Math.tan(angle)),
        within(1, "asin", "The inverse sine.", Math::asin),
        within(1, "acos", "The inverse cosine.", Math::acos),
        total("atan", "The inverse tangent.", Math::atan),
        ScalarFunction.of(
                "atan2",
                "atan2(y, x)",
                "The angle of the point (x, y).",
                TypeRule.returning(DOUBLE, DOUBLE, DOUBLE),
                call -> MathFunctions.binary(Math::atan2))
            .risking(Risk.NONE),
        total("sinh", "The hyperbolic sine.", Math::sinh),
        total("cosh", "The hyperbolic cosine.", Math::cosh),
        total("tanh", "The hyperbolic tangent.", Math::tanh));
  }

  private static ScalarFunction total(
      String name, String description, DoubleUnaryOperator function) {
    return ScalarFunction.of(
            name,
            name + "(number)",
            description,
            TypeRule.returning(DOUBLE, DOUBLE),
            call -> MathFunctions.unary(function))
        .risking(Risk.NONE);
  }

  /** A function of arguments up to some magnitude. */
  private static ScalarFunction within(
      double greatest, String name, String description, DoubleUnaryOperator function) {
    return total(
            name,
            description,
            value -> {
              if (Math.abs(value) > greatest) {
                throw new OgiveException(
                    ErrorCode.OUT_OF_RANGE,
                    ValueFormat.format(DOUBLE, value) + " is out of range for " + name);
              }
              return function.applyAsDouble(value);
            })
        .risking(Risk.ANY);
  }

  private static double converted(double angle, double result) {
    if (Double.isInfinite(result) && Double.isFinite(angle)) {
      throw KernelErrors.outOfRange(DOUBLE);
    }
    return result;
  }
}
