package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Puts one vector together from parts, each row in a place of the caller's choice. Text moves as
 * codes, so the codes of every part must name the entries of the last one.
 */
public final class Scatterer {
  private final VectorOperations operations;
  private final int rows;
  private final VectorBuffers buffers;
  private Vector target;
  private long @Nullable [] nulls;

  public Scatterer(Layout layout, int rows, VectorBuffers buffers) {
    this.operations = VectorOperations.of(layout);
    this.rows = rows;
    this.buffers = buffers;
    this.target = operations.allocate(rows, buffers);
  }

  /**
   * Copies row {@code i} of the source to row {@code places[first + i]}, replacing any earlier
   * value.
   */
  public void putValues(Vector source, int count, int[] places, int first) {
    target = operations.scatter(source, count, places, first, target, rows, buffers);
  }

  /** Makes row {@code places[first + i]} NULL for good where bit {@code i} is set. */
  public void putNulls(long @Nullable [] bits, int count, int[] places, int first) {
    if (bits == null || NullBits.count(bits, count) == 0) {
      return;
    }
    long[] marked = nulls == null ? buffers.bits(rows, false) : nulls;
    for (int i = 0; i < count; i++) {
      int place = places[first + i];
      marked[place >>> 6] |= ((bits[i >>> 6] >>> i) & 1) << place;
    }
    nulls = marked;
  }

  public Vector finish() {
    return target.withNulls(nulls);
  }
}
