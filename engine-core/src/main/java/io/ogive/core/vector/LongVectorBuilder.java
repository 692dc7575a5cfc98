package io.ogive.core.vector;

import java.util.Arrays;

/** Builds a {@link LongVector}. */
final class LongVectorBuilder extends VectorBuilder {
  private long[] values = {};

  @Override
  public LongVector view() {
    return new LongVector(values, nulls());
  }

  @Override
  void resize(int rows) {
    values = Arrays.copyOf(values, rows);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    System.arraycopy(((LongVector) source).values(), from, values, first, count);
  }

  @Override
  void copySelected(Vector source, int[] selection, int count, int first) {
    long[] from = ((LongVector) source).values();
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
    values[row] = (Long) value;
  }

  @Override
  long valueBytes() {
    return (long) values.length * Long.BYTES;
  }
}
