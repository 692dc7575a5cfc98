package io.ogive.exec.function.number;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.TypeRange;
import java.math.BigDecimal;
import java.util.List;

/**
 * Exact {@code + - * %} where at least one operand is a DECIMAL and the other may be an integer.
 */
public final class DecimalArithmetic implements Kernel {
  /** Between 10^38 and 2^127, so a result estimated to be below it has not wrapped. */
  private static final double SURELY_UNWRAPPED = 1.5e38;

  private final Arithmetic operator;
  private final Type leftType;
  private final Type rightType;
  private final TypeRange bounds;

  // The digits that each operand gains to reach the result's scale. At least one is 0.
  private final int leftShift;
  private final int rightShift;

  DecimalArithmetic(Arithmetic operator, Signature signature) {
    this.operator = operator;
    leftType = signature.parameters().get(0);
    rightType = signature.parameters().get(1);
    bounds = TypeRange.of(signature.result());
    boolean aligned = operator != Arithmetic.MULTIPLY;
    leftShift = aligned ? signature.result().scale() - leftType.scale() : 0;
    rightShift = aligned ? signature.result().scale() - rightType.scale() : 0;
  }

  /** A type that holds every result, unless that would take over 38 digits. */
  static Type resultType(Arithmetic operator, Type leftType, Type rightType) {
    Type left = Types.asDecimal(leftType);
    Type right = Types.asDecimal(rightType);
    int leftWhole = left.precision() - left.scale();
    int rightWhole = right.precision() - right.scale();
    int scale =
        operator == Arithmetic.MULTIPLY
            ? left.scale() + right.scale()
            : Math.max(left.scale(), right.scale());
    if (scale > Type.MAX_DECIMAL_PRECISION) {
      throw new OgiveException(
          ErrorCode.OUT_OF_RANGE,
          "the product of %s and %s would have more than %s decimals; cast an operand to fewer, or to DOUBLE"
              .formatted(left, right, Type.MAX_DECIMAL_PRECISION));
    }
    int whole =
        switch (operator) {
          case MULTIPLY -> leftWhole + rightWhole;
          case REMAINDER -> Math.min(leftWhole, rightWhole);
          default -> Math.max(leftWhole, rightWhole) + 1;
        };
    return Type.decimal(Math.min(whole + scale, Type.MAX_DECIMAL_PRECISION), scale);
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    int rows = arguments.rows();
    WideVector left = arguments.exact(0);
    WideVector right = arguments.exact(1);
    long[] result = buffers.longs(rows);
    if (left.high() == null
        && right.high() == null
        && tryLongs(left.low(), right.low(), result, rows)) {
      return bounds.vector(result, arguments.nulls());
    }
    if (operator == Arithmetic.REMAINDER) {
      return new BoxedKernel(bounds.type(), this::remainder).apply(arguments, buffers);
    }
    long[] high = buffers.highs(rows);
    boolean narrow = true;
    for (int row = 0; row < rows; row++) {
      if (arguments.isNull(row)) {
        result[row] = 0;
        high[row] = 0;
      } else {
        computeWide(
            left.highAt(row),
            left.low()[row],
            right.highAt(row),
            right.low()[row],
            high,
            result,
            row);
        narrow &= Int128.fitsLong(high[row], result[row]);
      }
    }
    return narrow
        ? bounds.vector(result, arguments.nulls())
        : new WideVector(result, high, arguments.nulls());
  }

  /** Computes in 64 bits, and says whether that was exact. */
  private boolean tryLongs(long[] left, long[] right, long[] result, int rows) {
    if (operator == Arithmetic.MULTIPLY) {
      return LongArithmetic.multiply(left, right, result, rows)
          || bounds.type().layout() == Layout.LONG;
    }
    boolean boundedByTypes =
        operator != Arithmetic.REMAINDER && bounds.type().layout() == Layout.LONG;
    if (!boundedByTypes && !(hasRoom(left, leftShift, rows) && hasRoom(right, rightShift, rows))) {
      return false;
    }
    long leftFactor = Int128.powerOfTenLow(leftShift);
    long rightFactor = Int128.powerOfTenLow(rightShift);
    if (operator == Arithmetic.REMAINDER) {
      return remainders(left, leftFactor, right, rightFactor, result, rows);
    }
    combine(
        left,
        leftFactor,
        right,
        operator == Arithmetic.ADD ? rightFactor : -rightFactor,
        result,
        rows);
    return true;
  }

  /** Whether the values, once shifted, are below 2^62, so that two of them add up safely. */
  public static boolean hasRoom(long[] values, int shift, int rows) {
    return shift <= Type.MAX_LONG_PRECISION
        && Long.numberOfLeadingZeros(Int128.powerOfTenLow(shift))
                - LongArithmetic.bits(values, rows)
            >= 2;
  }

  private static void combine(
      long[] left, long leftFactor, long[] right, long rightFactor, long[] result, int rows) {
    for (int row = 0; row < rows; row++) {
      result[row] = left[row] * leftFactor + right[row] * rightFactor;
    }
  }

  private static boolean remainders(
      long[] left, long leftFactor, long[] right, long rightFactor, long[] result, int rows) {
    for (int row = 0; row < rows; row++) {
      if (right[row] == 0) {
        return false;
      }
      result[row] = (left[row] * leftFactor) % (right[row] * rightFactor);
    }
    return true;
  }

  private Object remainder(List<Object> operands) {
    BigDecimal divisor = Values.toDecimal(rightType, operands.get(1));
    if (divisor.signum() == 0) {
      throw KernelErrors.divisionByZero();
    }
    return Values.fromDecimal(
        bounds.type(), Values.toDecimal(leftType, operands.get(0)).remainder(divisor));
  }

  /** Wrapping arithmetic is exact whenever the true result fits, whatever the steps between do. */
  private void computeWide(
      long leftHigh,
      long leftLow,
      long rightHigh,
      long rightLow,
      long[] high,
      long[] low,
      int row) {
    double estimate;
    if (operator == Arithmetic.MULTIPLY) {
      estimate = Int128.approximate(leftHigh, leftLow) * Int128.approximate(rightHigh, rightLow);
      high[row] = Int128.multiplyHigh(leftHigh, leftLow, rightHigh, rightLow);
      low[row] = leftLow * rightLow;
    } else {
      long addendHigh =
          operator == Arithmetic.ADD ? rightHigh : Int128.negateHigh(rightHigh, rightLow);
      long addendLow = operator == Arithmetic.ADD ? rightLow : -rightLow;
      estimate =
          shiftedEstimate(leftHigh, leftLow, leftShift)
              + shiftedEstimate(addendHigh, addendLow, rightShift);
      long firstLow = leftLow * Int128.powerOfTenLow(leftShift);
      long secondLow = addendLow * Int128.powerOfTenLow(rightShift);
      high[row] =
          Int128.addHigh(
              shiftedHigh(leftHigh, leftLow, leftShift),
              firstLow,
              shiftedHigh(addendHigh, addendLow, rightShift),
              secondLow);
      low[row] = firstLow + secondLow;
    }
    if (Math.abs(estimate) > SURELY_UNWRAPPED
        || !Int128.fitsPrecision(high[row], low[row], bounds.type().precision())) {
      throw KernelErrors.outOfRange(bounds.type());
    }
  }

  private static long shiftedHigh(long high, long low, int shift) {
    return Int128.multiplyHigh(
        high, low, Int128.powerOfTenHigh(shift), Int128.powerOfTenLow(shift));
  }

  private static double shiftedEstimate(long high, long low, int shift) {
    return Int128.approximate(high, low)
        * Int128.approximate(Int128.powerOfTenHigh(shift), Int128.powerOfTenLow(shift));
  }
}
