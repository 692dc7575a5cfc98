package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import org.jspecify.annotations.Nullable;

/**
 * What every layout can do to its values. The caller looks after NULLs, and chooses the operations
 * once for a batch: each method that takes many rows is one loop over primitive arrays.
 */
public sealed interface VectorOperations permits FlatOperations, CompositeOperations {
  static VectorOperations of(Layout layout) {
    return switch (layout) {
      case LONG -> LongOperations.INSTANCE;
      case DOUBLE -> DoubleOperations.INSTANCE;
      case WIDE -> WideOperations.INSTANCE;
      case TEXT -> TextOperations.INSTANCE;
      case BYTES -> CompositeOperations.BYTES;
      case JSONB -> CompositeOperations.JSONB;
      case ARRAY -> CompositeOperations.ARRAY;
      case STRUCT -> CompositeOperations.STRUCT;
    };
  }

  /**
   * {@link #compare} for a caller that goes row by row. The commonest two layouts cost no virtual
   * call.
   */
  static int compareRows(Vector left, int leftRow, Vector right, int rightRow) {
    if (left instanceof LongVector) {
      return LongOperations.INSTANCE.compare(left, leftRow, right, rightRow);
    }
    return left instanceof TextVector
        ? TextOperations.INSTANCE.compare(left, leftRow, right, rightRow)
        : left.operations().compare(left, leftRow, right, rightRow);
  }

  /**
   * The rows named by the first {@code count} of {@code selection}, with these NULL bits. See
   * {@link Gatherer}.
   */
  Vector gather(
      Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers);

  /** Writes the hash of each of the first {@code rows} rows. See {@link Hashing}. */
  void hash(Vector vector, int rows, long[] hashes);

  /** The hash of one row. */
  long hashRow(Vector vector, int row);

  /**
   * Sets {@code different[i]} where the values differ, and leaves the others. See {@link
   * KeyEquality}.
   */
  void markDifferent(
      Vector left, int[] leftRows, Vector right, int[] rightRows, int count, boolean[] different);

  /** Compares two rows in SQL's order. */
  int compare(Vector left, int leftRow, Vector right, int rightRow);

  /**
   * Writes to {@code words[i]} one word of the order key of row {@code rows[i]}, for a range of
   * {@code i}. Values compare as their words do, from depth 0 on, as signed longs. An {@code
   * inversion} of -1 reverses the order.
   */
  void sortWords(
      Vector vector, int depth, int[] rows, int from, int to, long inversion, long[] words);

  /** Whether the word at depth 0 always decides. */
  boolean hasOneSortWord();

  /** Whether values that tie on this word, not inverted, may still differ. */
  boolean continues(int depth, long word);
}
