package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import org.jspecify.annotations.Nullable;

/** A column of values in one layout. */
public sealed interface Vector
    permits LongVector,
        DoubleVector,
        WideVector,
        TextVector,
        BytesVector,
        ArrayVector,
        StructVector {
  /** See {@link NullBits}. Bits past the last row are arbitrary. */
  long @Nullable [] nulls();

  Layout layout();

  default VectorOperations operations() {
    return VectorOperations.of(layout());
  }

  /** The same values with other NULL bits. */
  Vector withNulls(long @Nullable [] nulls);

  /** The boxed value of a row. For results, statistics and tests; never for a kernel. */
  @Nullable Object get(int row);

  /**
   * What {@code count} rows from {@code from} on hold beyond {@link Layout#rowBytes}: text or
   * parts.
   */
  default long byteCount(int from, int count) {
    return 0;
  }

  default boolean isNull(int row) {
    return NullBits.get(nulls(), row);
  }
}
