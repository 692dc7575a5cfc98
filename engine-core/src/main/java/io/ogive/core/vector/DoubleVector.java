package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import org.jspecify.annotations.Nullable;

/** REAL and DOUBLE values. */
public record DoubleVector(double[] values, long @Nullable [] nulls) implements Vector {
  @Override
  public Layout layout() {
    return Layout.DOUBLE;
  }

  @Override
  public DoubleVector withNulls(long @Nullable [] bits) {
    return new DoubleVector(values, bits);
  }

  @Override
  public @Nullable Double get(int row) {
    return isNull(row) ? null : values[row];
  }
}
