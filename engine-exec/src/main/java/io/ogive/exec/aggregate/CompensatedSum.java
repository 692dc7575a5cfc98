package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.DoubleDouble;
import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * Sums DOUBLEs that stand for decimals, such as rounded quotients, in a {@link DoubleDouble}. A
 * {@link FloatingSum} rounds at every row, and a total of cents would end in stray digits.
 */
final class CompensatedSum implements Accumulator {
  private final DoubleDouble sum = new DoubleDouble();
  private double[] heads = {};
  private double[] tails = {};

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.DOUBLE, Type.DOUBLE);
  }

  @Override
  public int bytesPerGroup() {
    return 2 * Double.BYTES;
  }

  @Override
  public void grow(int capacity) {
    heads = Arrays.copyOf(heads, capacity);
    tails = Arrays.copyOf(tails, capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    DoubleVector values = (DoubleVector) arguments.get(0);
    for (int row = 0; row < rows; row++) {
      if (!values.isNull(row)) {
        increase(groups[row], values.values()[row], 0);
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    double[] otherHeads = ((DoubleVector) state.get(0)).values();
    double[] otherTails = ((DoubleVector) state.get(1)).values();
    for (int row = 0; row < rows; row++) {
      increase(groups[row], otherHeads[row], otherTails[row]);
    }
  }

  private void increase(int group, double head, double tail) {
    if (Double.isFinite(sum.set(heads[group], tails[group]).add(head, tail).head())) {
      heads[group] = sum.head();
      tails[group] = sum.tail();
    } else if (Double.isFinite(heads[group]) && Double.isFinite(head)) {
      throw new OgiveException(ErrorCode.OUT_OF_RANGE, "a sum is out of range for DOUBLE");
    } else {
      heads[group] += head;
    }
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return List.of(
        buffers.get(0).gather(new DoubleVector(heads, null), groups, count),
        buffers.get(1).gather(new DoubleVector(tails, null), groups, count));
  }
}
