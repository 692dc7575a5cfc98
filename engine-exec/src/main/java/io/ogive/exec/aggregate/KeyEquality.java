package io.ogive.exec.aggregate;

import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.Arrays;

/** Compares keys as grouping does, a column at a time: NULL equals NULL. */
public final class KeyEquality {
  private KeyEquality() {}

  /**
   * Sets {@code different[i]} where row {@code i} on the left differs from row {@code rightRows[i]}
   * on the right, and leaves the others as they are.
   */
  public static void markDifferent(Batch left, Batch right, int[] rightRows, boolean[] different) {
    for (int column = 0; column < left.columns().size(); column++) {
      mark(left.column(column), right.column(column), rightRows, left.size(), different);
    }
  }

  private static void mark(
      Vector left, Vector right, int[] rightRows, int rows, boolean[] different) {
    if (left.nulls() == null && right.nulls() == null) {
      markValues(left, right, rightRows, rows, different);
      return;
    }
    boolean[] valuesDiffer = new boolean[rows];
    markValues(left, right, rightRows, rows, valuesDiffer);
    long[] leftNulls = left.nulls();
    long[] rightNulls = right.nulls();
    for (int i = 0; i < rows; i++) {
      boolean isNull = NullBits.get(leftNulls, i);
      different[i] |=
          isNull != NullBits.get(rightNulls, rightRows[i]) || (!isNull && valuesDiffer[i]);
    }
  }

  private static void markValues(
      Vector left, Vector right, int[] rightRows, int rows, boolean[] different) {
    if (left instanceof LongVector longs) {
      markLongs(longs.values(), ((LongVector) right).values(), rightRows, rows, different);
    } else if (left instanceof TextVector text) {
      markText(text, (TextVector) right, rightRows, rows, different);
    } else if (left instanceof DoubleVector doubles) {
      double[] others = ((DoubleVector) right).values();
      for (int i = 0; i < rows; i++) {
        different[i] |= Values.compareDoubles(doubles.values()[i], others[rightRows[i]]) != 0;
      }
    } else if (left instanceof WideVector wide) {
      WideVector others = (WideVector) right;
      markLongs(wide.low(), others.low(), rightRows, rows, different);
      for (int i = 0; i < rows; i++) {
        different[i] |= wide.highAt(i) != others.highAt(rightRows[i]);
      }
    }
  }

  private static void markLongs(
      long[] left, long[] right, int[] rightRows, int rows, boolean[] different) {
    for (int i = 0; i < rows; i++) {
      different[i] |= left[i] != right[rightRows[i]];
    }
  }

  private static void markText(
      TextVector left, TextVector right, int[] rightRows, int rows, boolean[] different) {
    byte[] leftBytes = left.bytes();
    byte[] rightBytes = right.bytes();
    for (int i = 0; i < rows; i++) {
      int other = rightRows[i];
      different[i] |=
          !Arrays.equals(
              leftBytes,
              left.start(i),
              left.end(i),
              rightBytes,
              right.start(other),
              right.end(other));
    }
  }
}
