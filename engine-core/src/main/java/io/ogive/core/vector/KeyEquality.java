package io.ogive.core.vector;

/**
 * Compares keys a column at a time. NULL equals NULL, and equal keys have equal {@link Hashing
 * hashes}.
 */
public final class KeyEquality {
  private KeyEquality() {}

  /**
   * Sets {@code different[i]} where row {@code leftRows[i]} on the left differs from row {@code
   * rightRows[i]} on the right, and leaves the others as they are.
   */
  public static void markDifferent(
      Batch left, int[] leftRows, Batch right, int[] rightRows, int count, boolean[] different) {
    for (int column = 0; column < left.columns().size(); column++) {
      mark(left.column(column), leftRows, right.column(column), rightRows, count, different);
    }
  }

  private static void mark(
      Vector left, int[] leftRows, Vector right, int[] rightRows, int count, boolean[] different) {
    long[] leftNulls = left.nulls();
    long[] rightNulls = right.nulls();
    if (leftNulls == null && rightNulls == null) {
      left.operations().markDifferent(left, leftRows, right, rightRows, count, different);
      return;
    }
    boolean[] valuesDiffer = new boolean[count];
    left.operations().markDifferent(left, leftRows, right, rightRows, count, valuesDiffer);
    for (int i = 0; i < count; i++) {
      boolean isNull = NullBits.get(leftNulls, leftRows[i]);
      different[i] |=
          isNull != NullBits.get(rightNulls, rightRows[i]) || (!isNull && valuesDiffer[i]);
    }
  }
}
