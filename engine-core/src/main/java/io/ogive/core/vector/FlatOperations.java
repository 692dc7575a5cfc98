package io.ogive.core.vector;

/** The operations of a layout whose rows can be written in any order. */
sealed interface FlatOperations extends VectorOperations
    permits LongOperations, DoubleOperations, WideOperations, TextOperations {
  /** A vector of so many rows for {@link #scatter} to fill. */
  Vector allocate(int rows, VectorBuffers buffers);

  /**
   * Copies row {@code i} of the source to row {@code places[first + i]} of a target of so many
   * rows, and returns the target as it now is. See {@link Scatterer}.
   */
  Vector scatter(
      Vector source,
      int count,
      int[] places,
      int first,
      Vector target,
      int rows,
      VectorBuffers buffers);
}
