package io.ogive.core.expression;

import io.ogive.core.vector.Batch;

/** A compiled condition. It has buffers of its own, so it serves one thread. */
public interface RowFilter {
  /**
   * Narrows a selection, in place, to the rows for which the condition is true. Rows outside the
   * selection cause no error.
   *
   * @param selection its first {@code count} elements are ascending rows of {@code input}
   * @return how many rows remain
   */
  int filter(Batch input, int[] selection, int count);
}
