package io.ogive.core.vector;

import io.ogive.core.type.Values;
import java.util.Arrays;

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
      markValues(left, leftRows, right, rightRows, count, different);
      return;
    }
    boolean[] valuesDiffer = new boolean[count];
    markValues(left, leftRows, right, rightRows, count, valuesDiffer);
    for (int i = 0; i < count; i++) {
      boolean isNull = NullBits.get(leftNulls, leftRows[i]);
      different[i] |=
          isNull != NullBits.get(rightNulls, rightRows[i]) || (!isNull && valuesDiffer[i]);
    }
  }

  private static void markValues(
      Vector left, int[] leftRows, Vector right, int[] rightRows, int count, boolean[] different) {
    if (left instanceof LongVector longs) {
      markLongs(
          longs.values(), leftRows, ((LongVector) right).values(), rightRows, count, different);
    } else if (left instanceof TextVector text) {
      markText(text, leftRows, (TextVector) right, rightRows, count, different);
    } else if (left instanceof DoubleVector doubles) {
      double[] others = ((DoubleVector) right).values();
      for (int i = 0; i < count; i++) {
        different[i] |=
            Values.compareDoubles(doubles.values()[leftRows[i]], others[rightRows[i]]) != 0;
      }
    } else if (left instanceof WideVector wide) {
      WideVector others = (WideVector) right;
      markLongs(wide.low(), leftRows, others.low(), rightRows, count, different);
      for (int i = 0; i < count; i++) {
        different[i] |= wide.highAt(leftRows[i]) != others.highAt(rightRows[i]);
      }
    }
  }

  private static void markLongs(
      long[] left, int[] leftRows, long[] right, int[] rightRows, int count, boolean[] different) {
    for (int i = 0; i < count; i++) {
      different[i] |= left[leftRows[i]] != right[rightRows[i]];
    }
  }

  private static void markText(
      TextVector left,
      int[] leftRows,
      TextVector right,
      int[] rightRows,
      int count,
      boolean[] different) {
    byte[] leftBytes = left.bytes();
    byte[] rightBytes = right.bytes();
    for (int i = 0; i < count; i++) {
      int row = leftRows[i];
      int other = rightRows[i];
      different[i] |=
          !Arrays.equals(
              leftBytes,
              left.start(row),
              left.end(row),
              rightBytes,
              right.start(other),
              right.end(other));
    }
  }
}
