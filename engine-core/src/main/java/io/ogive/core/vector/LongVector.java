package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import org.jspecify.annotations.Nullable;

/** Booleans, integers, dates, times, intervals and DECIMALs of up to 18 digits. */
public record LongVector(long[] values, long @Nullable [] nulls) implements Vector {
  @Override
  public Layout layout() {
    return Layout.LONG;
  }

  @Override
  public LongVector withNulls(long @Nullable [] bits) {
    return new LongVector(values, bits);
  }

  @Override
  public @Nullable Long get(int row) {
    return isNull(row) ? null : values[row];
  }
}
