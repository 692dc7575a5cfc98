package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Sums doubles. The last digits depend on the order in which the rows arrive. */
final class FloatingSum implements Accumulator {
  private double[] sums = {};

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.DOUBLE);
  }

  @Override
  public int bytesPerGroup() {
    return Double.BYTES;
  }

  @Override
  public void grow(int capacity) {
    sums = Arrays.copyOf(sums, capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    DoubleVector vector = (DoubleVector) arguments.get(0);
    double[] values = vector.values();
    long[] nulls = vector.nulls();
    double[] totals = sums;
    for (int i = 0; i < rows; i++) {
      if (!NullBits.get(nulls, i)) {
        totals[groups[i]] = plus(totals[groups[i]], values[i]);
      }
    }
  }

  @Override
  public void addToFirst(List<Vector> arguments, int rows) {
    DoubleVector vector = (DoubleVector) arguments.get(0);
    double[] values = vector.values();
    long[] nulls = vector.nulls();
    double total = sums[0];
    for (int i = 0; i < rows; i++) {
      if (!NullBits.get(nulls, i)) {
        total = plus(total, values[i]);
      }
    }
    sums[0] = total;
  }

  @Override
  public boolean tryAdd(RowsByGroup groups, List<Vector> arguments) {
    DoubleVector vector = (DoubleVector) arguments.get(0);
    if (vector.nulls() != null) {
      return false;
    }
    double[] values = vector.values();
    int[] rows = groups.rows();
    for (int group = 0; group < groups.count(); group++) {
      double total = sums[group];
      for (int i = groups.start(group), end = groups.end(group); i < end; i++) {
        total = plus(total, values[rows[i]]);
      }
      sums[group] = total;
    }
    return true;
  }

  /** Only an infinite term may make a sum infinite. */
  static double plus(double total, double term) {
    double sum = total + term;
    if (Math.abs(sum) > Double.MAX_VALUE && Double.isFinite(total) && Double.isFinite(term)) {
      throw new OgiveException(ErrorCode.OUT_OF_RANGE, "a sum is out of range for DOUBLE");
    }
    return sum;
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    add(groups, state, rows);
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return List.of(buffers.get(0).gather(new DoubleVector(sums, null), groups, count));
  }
}
