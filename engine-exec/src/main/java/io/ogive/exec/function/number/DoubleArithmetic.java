package io.ogive.exec.function.number;

import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ResultBuffers;

/** Arithmetic on REAL and DOUBLE, where only an infinite operand may give an infinite result. */
record DoubleArithmetic(Arithmetic operator, Type type) implements Kernel {
  private static final long EXPONENT = Double.doubleToLongBits(Double.POSITIVE_INFINITY);

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    int rows = arguments.rows();
    double[] left = arguments.doubles(0);
    double[] right = arguments.doubles(1);
    double[] result = buffers.doubles(rows);
    compute(left, right, result, rows);
    if (type.kind() == TypeKind.REAL) {
      for (int row = 0; row < rows; row++) {
        result[row] = (float) result[row];
      }
    }
    if (!allFinite(result, rows)) {
      for (int row = 0; row < rows; row++) {
        if (!Double.isFinite(result[row]) && !arguments.isNull(row)) {
          check(left[row], right[row]);
        }
      }
    }
    return new DoubleVector(result, arguments.nulls());
  }

  private void compute(double[] left, double[] right, double[] result, int rows) {
    switch (operator) {
      case ADD -> {
        for (int row = 0; row < rows; row++) {
          result[row] = left[row] + right[row];
        }
      }
      case SUBTRACT -> {
        for (int row = 0; row < rows; row++) {
          result[row] = left[row] - right[row];
        }
      }
      case MULTIPLY -> {
        for (int row = 0; row < rows; row++) {
          result[row] = left[row] * right[row];
        }
      }
      case DIVIDE -> {
        for (int row = 0; row < rows; row++) {
          result[row] = left[row] / right[row];
        }
      }
      case REMAINDER -> {
        for (int row = 0; row < rows; row++) {
          result[row] = left[row] % right[row];
        }
      }
    }
  }

  static boolean allFinite(double[] values, int rows) {
    long carries = 0;
    for (int row = 0; row < rows; row++) {
      // Only an exponent of all ones carries into the sign.
      carries |= (Double.doubleToRawLongBits(values[row]) & EXPONENT) + Long.lowestOneBit(EXPONENT);
    }
    return carries >= 0;
  }

  /** Judges operands whose result is not finite. */
  private void check(double left, double right) {
    boolean divides = operator == Arithmetic.DIVIDE || operator == Arithmetic.REMAINDER;
    if (divides && right == 0 && !Double.isNaN(left)) {
      throw KernelErrors.divisionByZero();
    }
    if (Double.isFinite(left) && Double.isFinite(right)) {
      throw KernelErrors.outOfRange(type);
    }
  }
}
