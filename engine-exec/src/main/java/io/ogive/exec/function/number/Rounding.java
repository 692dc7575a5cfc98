package io.ogive.exec.function.number;

import com.google.common.math.LongMath;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Quotients;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.Values;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.TypeRange;
import io.ogive.exec.function.TypeRule;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code round}, {@code trunc}, {@code floor} and {@code ceil}, for every kind of number. */
record Rounding(Signature signature, RoundingMode mode) implements Kernel {
  /** More places than this, on either side of the point, change no number any further. */
  private static final int MOST_PLACES = 400;

  /** The greatest power of ten that a double holds exactly. */
  private static final int EXACT_PLACES = 22;

  /** Below so many units, the half of one has at most 15 digits, and so prints as itself. */
  private static final double FEW_UNITS = 1e14;

  /** From so many units on, a double prints no digit of a part of one. */
  private static final double MANY_UNITS = 1e17;

  /** A DECIMAL keeps its scale if places are given, since a type cannot depend on their value. */
  static Optional<TypeRule.Typing> typing(List<Type> arguments) {
    Type number = arguments.isEmpty() ? Type.NULL : arguments.get(0);
    if (!number.isNumeric() || number.isFloating()) {
      Type result = number.standsForDecimal() ? number : Type.DOUBLE;
      return TypeRule.optionalAfter(1, result, Type.DOUBLE, Type.BIGINT).apply(arguments);
    }
    Type result = number;
    if (!number.isInteger()) {
      int scale = arguments.size() == 1 ? 0 : number.scale();
      result =
          Type.decimal(
              Math.min(number.precision() - number.scale() + 1 + scale, Type.MAX_DECIMAL_PRECISION),
              scale);
    }
    return TypeRule.optionalAfter(1, result, number, Type.BIGINT).apply(arguments);
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    long[] places = arguments.count() == 1 ? null : arguments.longs(1);
    if (signature.result().isFloating()) {
      double[] values = arguments.doubles(0);
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        int kept = places == null ? 0 : clamp(places[row]);
        double value = Quotients.withoutNoise(signature.result(), values[row], kept);
        result[row] =
            arguments.isNull(row) ? 0 : places == null ? whole(value) : round(value, kept);
      }
      return new DoubleVector(result, arguments.nulls());
    }
    TypeRange bounds = TypeRange.of(signature.result());
    long[] result = buffers.longs(arguments.rows());
    return tryLongs(arguments.exact(0), places, result, arguments.rows())
            && bounds.containsAll(result, arguments.rows())
        ? bounds.vector(result, arguments.nulls())
        : new BoxedKernel(signature.result(), this::exactly).apply(arguments, buffers);
  }

  private boolean tryLongs(WideVector values, long @Nullable [] places, long[] result, int rows) {
    if (values.high() != null || !DecimalArithmetic.hasRoom(values.low(), 0, rows)) {
      return false;
    }
    int scale = signature.parameters().get(0).scale();
    for (int row = 0; row < rows; row++) {
      int dropped = places == null ? scale : Math.max(0, scale - clamp(places[row]));
      if (dropped > Type.MAX_LONG_PRECISION) {
        return false;
      }
      long unit = Int128.powerOfTenLow(dropped);
      result[row] = LongMath.divide(values.low()[row], unit, mode) * (places == null ? 1 : unit);
    }
    return true;
  }

  private Object exactly(List<Object> values) {
    int places = values.size() == 1 ? 0 : clamp((Long) values.get(1));
    BigDecimal number = Values.toDecimal(signature.parameters().get(0), values.get(0));
    return TypeRange.toExact(signature.result(), number.setScale(places, mode));
  }

  /**
   * Rounds the decimal that the value prints: 1.005 becomes 1.01, though the double is a little
   * less. A value prints as at least some short decimal just if it is at least that decimal's
   * double, so the digits are seldom needed. Only {@code round} and {@code trunc} take places.
   */
  private double round(double value, int places) {
    double magnitude = Math.abs(value);
    double unit = Math.pow(10, Math.abs(places));
    double units = places < 0 ? magnitude / unit : magnitude * unit;
    if (!Double.isFinite(value) || (units >= MANY_UNITS && Double.isFinite(unit))) {
      return value;
    }
    if (units >= FEW_UNITS || Math.abs(places) > EXACT_PLACES) {
      return roundDigits(value, places);
    }
    double below = mode == RoundingMode.DOWN ? Math.rint(units) - 1 : Math.floor(units);
    double boundary = below + (mode == RoundingMode.DOWN ? 1 : 0.5);
    double kept = magnitude >= (places < 0 ? boundary * unit : boundary / unit) ? below + 1 : below;
    return kept == 0 ? 0 : Math.copySign(places < 0 ? kept * unit : kept / unit, value);
  }

  private double roundDigits(double value, int places) {
    double rounded =
        Double.parseDouble(ValueFormat.printed(value).setScale(places, mode).toString());
    if (Double.isInfinite(rounded)) {
      throw KernelErrors.outOfRange(Type.DOUBLE);
    }
    return rounded;
  }

  private double whole(double value) {
    double magnitude = Math.abs(value);
    double truncated = Math.floor(magnitude);
    double rounded =
        switch (mode) {
          case FLOOR -> Math.floor(value);
          case CEILING -> Math.ceil(value);
          case DOWN -> Math.copySign(truncated, value);
          default -> Math.copySign(magnitude - truncated >= 0.5 ? truncated + 1 : truncated, value);
        };
    // No decimal is -0.
    return signature.result().standsForDecimal() ? rounded + 0.0 : rounded;
  }

  private static int clamp(long places) {
    return (int) Math.max(-MOST_PLACES, Math.min(places, MOST_PLACES));
  }
}
