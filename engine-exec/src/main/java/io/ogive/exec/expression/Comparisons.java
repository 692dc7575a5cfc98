package io.ogive.exec.expression;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.expression.Comparison;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Values;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorOperations;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.ResultBuffers;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The comparison loops. Values of every layout are first reduced to longs that compare as they do,
 * held at their rows' positions.
 */
final class Comparisons {
  private Comparisons() {}

  static SelectionKernel withConstant(
      Comparison.Kind kind, Object constant, ResultBuffers buffers) {
    if (constant instanceof String text) {
      return withText(kind, text.getBytes(UTF_8), buffers);
    }
    if (constant instanceof BigInteger number) {
      return withWide(kind, Int128.high(number), number.longValue(), buffers);
    }
    if (Layout.of(constant).isComposite()) {
      return withComposite(kind, constant, buffers);
    }
    LongRange range = LongRange.of(kind, key(constant));
    return (operands, selection, count) ->
        range.select(keys(operands.get(0), selection, count, buffers), selection, count);
  }

  private static SelectionKernel withComposite(
      Comparison.Kind kind, Object constant, ResultBuffers buffers) {
    LongRange range = LongRange.of(kind, 0);
    return (operands, selection, count) -> {
      long[] order = buffers.longs(extent(selection, count));
      for (int i = 0; i < count; i++) {
        Object value = operands.get(0).get(selection[i]);
        order[selection[i]] = value == null ? 0 : Values.compare(value, constant);
      }
      return range.select(order, selection, count);
    };
  }

  private static SelectionKernel withText(
      Comparison.Kind kind, byte[] constant, ResultBuffers buffers) {
    LongRange range = LongRange.of(kind, 0);
    boolean equality = kind.holds(-1) == kind.holds(1);
    return (operands, selection, count) -> {
      TextVector text = (TextVector) operands.get(0);
      long[] order = buffers.longs(extent(selection, count));
      for (int i = 0; i < count; i++) {
        int row = selection[i];
        int start = text.start(row);
        int end = text.end(row);
        order[row] =
            equality && end - start != constant.length
                ? 1
                : Arrays.compareUnsigned(text.bytes(), start, end, constant, 0, constant.length);
      }
      return range.select(order, selection, count);
    };
  }

  private static SelectionKernel withWide(
      Comparison.Kind kind, long high, long low, ResultBuffers buffers) {
    return (operands, selection, count) -> {
      WideVector wide = (WideVector) operands.get(0);
      if (wide.high() == null && Int128.fitsLong(high, low)) {
        return LongRange.of(kind, low).select(wide.low(), selection, count);
      }
      long[] order = buffers.longs(extent(selection, count));
      for (int i = 0; i < count; i++) {
        int row = selection[i];
        order[row] = Int128.compare(wide.highAt(row), wide.low()[row], high, low);
      }
      return LongRange.of(kind, 0).select(order, selection, count);
    };
  }

  static SelectionKernel ofVectors(Comparison.Kind kind, ResultBuffers buffers) {
    LongRange range = LongRange.of(kind, 0);
    return (operands, selection, count) -> {
      if (operands.get(0) instanceof LongVector left
          && operands.get(1) instanceof LongVector right) {
        return selectLongs(kind, left.values(), right.values(), selection, count);
      }
      return range.select(
          order(operands.get(0), operands.get(1), selection, count, buffers), selection, count);
    };
  }

  /** IS DISTINCT FROM or its negation, for which NULL is a value like any other. */
  static SelectionKernel distinctness(Comparison.Kind kind, ResultBuffers buffers) {
    LongRange range = LongRange.of(kind, 0);
    return (operands, selection, count) -> {
      Vector left = operands.get(0);
      Vector right = operands.get(1);
      long[] order = order(left, right, selection, count, buffers);
      for (int i = 0; i < count; i++) {
        int row = selection[i];
        boolean leftNull = NullBits.get(left.nulls(), row);
        boolean rightNull = NullBits.get(right.nulls(), row);
        if (leftNull || rightNull) {
          order[row] = leftNull == rightNull ? 0 : 1;
        }
      }
      return range.select(order, selection, count);
    };
  }

  private static int selectLongs(
      Comparison.Kind kind, long[] left, long[] right, int[] selection, int count) {
    return switch (kind) {
      case LESS -> selectLess(left, right, 0, selection, count);
      case GREATER_OR_EQUAL -> selectLess(left, right, 1, selection, count);
      case GREATER, LESS_OR_EQUAL -> selectLongs(kind.mirrored(), right, left, selection, count);
      case NOT_EQUAL, DISTINCT -> selectDifferent(left, right, 0, selection, count);
      case EQUAL, NOT_DISTINCT -> selectDifferent(left, right, 1, selection, count);
    };
  }

  private static int selectLess(long[] left, long[] right, int flip, int[] selection, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += LongRange.less(left[row], right[row]) ^ flip;
    }
    return kept;
  }

  private static int selectDifferent(
      long[] left, long[] right, int flip, int[] selection, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      long difference = left[row] ^ right[row];
      selection[kept] = row;
      kept += (int) ((difference | -difference) >>> 63) ^ flip;
    }
    return kept;
  }

  /** For each selected row, a number whose sign says how the two values compare. */
  private static long[] order(
      Vector left, Vector right, int[] selection, int count, ResultBuffers buffers) {
    long[] order = buffers.longs(extent(selection, count));
    switch (left.layout()) {
      case TEXT, BYTES, JSONB, ARRAY, STRUCT -> {
        VectorOperations operations = left.operations();
        for (int i = 0; i < count; i++) {
          int row = selection[i];
          order[row] = operations.compare(left, row, right, row);
        }
      }
      case WIDE -> {
        WideVector wide = (WideVector) left;
        WideVector other = (WideVector) right;
        for (int i = 0; i < count; i++) {
          int row = selection[i];
          order[row] =
              Int128.compare(
                  wide.highAt(row), wide.low()[row], other.highAt(row), other.low()[row]);
        }
      }
      case DOUBLE -> {
        DoubleVector doubles = (DoubleVector) left;
        double[] other = ((DoubleVector) right).values();
        for (int i = 0; i < count; i++) {
          int row = selection[i];
          order[row] = signOfDifference(key(doubles.values()[row]), key(other[row]));
        }
      }
      case LONG -> {
        long[] values = ((LongVector) left).values();
        long[] other = ((LongVector) right).values();
        for (int i = 0; i < count; i++) {
          int row = selection[i];
          order[row] = signOfDifference(values[row], other[row]);
        }
      }
    }
    return order;
  }

  private static int signOfDifference(long left, long right) {
    return LongRange.less(right, left) - LongRange.less(left, right);
  }

  /** The selected values of a LONG or DOUBLE vector, as longs in the same order. */
  static long[] keys(Vector vector, int[] selection, int count, ResultBuffers buffers) {
    if (vector instanceof LongVector longs) {
      return longs.values();
    }
    double[] values = ((DoubleVector) vector).values();
    long[] keys = buffers.longs(extent(selection, count));
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      keys[row] = key(values[row]);
    }
    return keys;
  }

  /** What {@link #keys} makes of a boxed value. */
  static long key(Object value) {
    return value instanceof Double number ? key(number.doubleValue()) : (Long) value;
  }

  private static long key(double value) {
    // Adding zero removes -0, and the conversion leaves one NaN, which lies above infinity.
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> 63) >>> 1);
  }

  private static int extent(int[] selection, int count) {
    return selection[count - 1] + 1;
  }
}
