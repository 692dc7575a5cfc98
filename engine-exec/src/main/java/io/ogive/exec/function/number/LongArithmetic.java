package io.ogive.exec.function.number;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.TypeRange;

/** Checked arithmetic on integers, and on the dates, timestamps and intervals stored as such. */
public record LongArithmetic(Arithmetic operator, TypeRange bounds) implements Kernel {
  public LongArithmetic(Arithmetic operator, Type result) {
    this(operator, TypeRange.of(result));
  }

  /** Whether the type is an interval that is stored as one count. */
  public static boolean isIntervalOfOneKind(Type type) {
    return type.isInterval() && !type.isWideInterval();
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    int rows = arguments.rows();
    long[] left = arguments.longs(0);
    long[] right = arguments.longs(1);
    long[] result = buffers.longs(rows);
    boolean exact =
        switch (operator) {
          case ADD -> add(left, right, result, rows);
          case SUBTRACT -> subtract(left, right, result, rows);
          case MULTIPLY -> multiply(left, right, result, rows);
          case DIVIDE, REMAINDER -> divide(left, right, result, rows);
        };
    for (int row = 0; !exact && row < rows; row++) {
      result[row] = arguments.isNull(row) ? 0 : carefully(left[row], right[row]);
    }
    return bounds.checked(result, arguments);
  }

  // Each loop says whether its results are sure to be exact.

  static boolean add(long[] left, long[] right, long[] result, int rows) {
    long overflow = 0;
    for (int row = 0; row < rows; row++) {
      long sum = left[row] + right[row];
      overflow |= (left[row] ^ sum) & (right[row] ^ sum);
      result[row] = sum;
    }
    return overflow >= 0;
  }

  static boolean subtract(long[] left, long[] right, long[] result, int rows) {
    long overflow = 0;
    for (int row = 0; row < rows; row++) {
      long difference = left[row] - right[row];
      overflow |= (left[row] ^ right[row]) & (left[row] ^ difference);
      result[row] = difference;
    }
    return overflow >= 0;
  }

  static boolean multiply(long[] left, long[] right, long[] result, int rows) {
    for (int row = 0; row < rows; row++) {
      result[row] = left[row] * right[row];
    }
    return bits(left, rows) + bits(right, rows) < Long.SIZE - 1;
  }

  /** An {@code n} such that no value's magnitude is above 2 to the {@code n}. */
  public static int bits(long[] values, int rows) {
    long any = 0;
    for (int row = 0; row < rows; row++) {
      any |= values[row];
    }
    if (any < 0) {
      any = 0;
      for (int row = 0; row < rows; row++) {
        any |= values[row] ^ (values[row] >> 63);
      }
    }
    return Long.SIZE - Long.numberOfLeadingZeros(any);
  }

  private boolean divide(long[] left, long[] right, long[] result, int rows) {
    boolean remainder = operator == Arithmetic.REMAINDER;
    for (int row = 0; row < rows; row++) {
      long dividend = left[row];
      long divisor = right[row];
      if (divisor == 0 || dividend == Long.MIN_VALUE) {
        return false;
      }
      // Many processors divide 32 bits several times as fast as 64.
      long quotient =
          (dividend | divisor) >>> 31 == 0 ? (int) dividend / (int) divisor : dividend / divisor;
      result[row] = remainder ? dividend - quotient * divisor : quotient;
    }
    return true;
  }

  private long carefully(long left, long right) {
    if (right == 0 && (operator == Arithmetic.DIVIDE || operator == Arithmetic.REMAINDER)) {
      throw KernelErrors.divisionByZero();
    }
    try {
      return switch (operator) {
        case ADD -> Math.addExact(left, right);
        case SUBTRACT -> Math.subtractExact(left, right);
        case MULTIPLY -> Math.multiplyExact(left, right);
        case DIVIDE -> right == -1 ? Math.negateExact(left) : left / right;
        case REMAINDER -> left % right;
      };
    } catch (ArithmeticException overflow) {
      throw KernelErrors.outOfRange(bounds.type());
    }
  }
}
