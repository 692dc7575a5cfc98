package io.ogive.core.vector;

import java.util.Arrays;

/** Builds a {@link DoubleVector}. */
final class DoubleVectorBuilder extends VectorBuilder {
  private double[] values = {};

  @Override
  public DoubleVector view() {
    return new DoubleVector(values, nulls());
  }

  @Override
  void resize(int rows) {
    values = Arrays.copyOf(values, rows);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    System.arraycopy(((DoubleVector) source).values(), from, values, first, count);
  }

  @Override
  void copySelected(Vector source, int[] selection, int count, int first) {
    double[] from = ((DoubleVector) source).values();
    for (int i = 0; i < count; i++) {
      values[first + i] = from[selection[i]];
    }
  }

  @Override
  void putBlank(int row) {
    values[row] = 0;
  }

  @Override
  void putBoxed(int row, Object value) {
    values[row] = (Double) value;
  }

  @Override
  long valueBytes() {
    return (long) values.length * Double.BYTES;
  }
}
