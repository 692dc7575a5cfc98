package io.ogive.core.vector;

import io.ogive.core.type.Int128;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds a {@link WideVector}, with upper halves only once a value needs one. */
public final class WideVectorBuilder extends VectorBuilder {
  private long[] low = {};
  private long @Nullable [] high;

  public void appendWide(long upper, long lower) {
    put(extend(1), upper, lower);
  }

  @Override
  public WideVector view() {
    return new WideVector(low, high, nulls());
  }

  private void put(int row, long upper, long lower) {
    if (high == null && upper != lower >> 63) {
      high = Arrays.stream(low).map(value -> value >> 63).toArray();
    }
    low[row] = lower;
    if (high != null) {
      high[row] = upper;
    }
  }

  @Override
  void resize(int rows) {
    low = Arrays.copyOf(low, rows);
    if (high != null) {
      high = Arrays.copyOf(high, rows);
    }
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    WideVector wide = (WideVector) source;
    for (int i = 0; i < count; i++) {
      put(first + i, wide.highAt(from + i), wide.low()[from + i]);
    }
  }

  @Override
  void copySelected(Vector source, int[] selection, int count, int first) {
    WideVector wide = (WideVector) source;
    for (int i = 0; i < count; i++) {
      put(first + i, wide.highAt(selection[i]), wide.low()[selection[i]]);
    }
  }

  @Override
  void putBlank(int row) {
    put(row, 0, 0);
  }

  @Override
  void putBoxed(int row, Object value) {
    BigInteger number = (BigInteger) value;
    put(row, Int128.high(number), number.longValue());
  }

  @Override
  long valueBytes() {
    return (long) low.length * Long.BYTES * (high == null ? 1 : 2);
  }
}
