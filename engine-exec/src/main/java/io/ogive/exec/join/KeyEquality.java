package io.ogive.exec.join;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.Arrays;

/**
 * Compares keys that hash alike, a column at a time. NULL equals NULL here, since a key with a NULL
 * that matches nothing never gets a code.
 */
final class KeyEquality {
  private KeyEquality() {}

  static void retainEqual(Batch leftKey, Batch rightKey, Pairs pairs) {
    for (int column = 0; column < leftKey.columns().size(); column++) {
      Vector left = leftKey.column(column);
      Vector right = rightKey.column(column);
      if (left.nulls() != null || right.nulls() != null) {
        retainEqualNullness(left, right, pairs);
      }
      if (left instanceof LongVector longs) {
        retainEqualLongs(longs, (LongVector) right, pairs);
      } else if (left instanceof TextVector text) {
        retainEqualText(text, (TextVector) right, pairs);
      } else if (left instanceof DoubleVector doubles) {
        retainEqualDoubles(doubles, (DoubleVector) right, pairs);
      } else {
        retainEqualWide((WideVector) left, (WideVector) right, pairs);
      }
    }
  }

  private static void retainEqualNullness(Vector left, Vector right, Pairs pairs) {
    long[] leftNulls = left.nulls();
    long[] rightNulls = right.nulls();
    int kept = 0;
    for (int i = 0; i < pairs.count; i++) {
      kept =
          pairs.keepIf(
              NullBits.get(leftNulls, pairs.left[i]) == NullBits.get(rightNulls, pairs.right[i]),
              i,
              kept);
    }
    pairs.count = kept;
  }

  private static void retainEqualLongs(LongVector left, LongVector right, Pairs pairs) {
    int kept = 0;
    for (int i = 0; i < pairs.count; i++) {
      int row = pairs.left[i];
      boolean equal = left.values()[row] == right.values()[pairs.right[i]];
      kept = pairs.keepIf(equal || left.isNull(row), i, kept);
    }
    pairs.count = kept;
  }

  private static void retainEqualText(TextVector left, TextVector right, Pairs pairs) {
    int kept = 0;
    for (int i = 0; i < pairs.count; i++) {
      int row = pairs.left[i];
      int other = pairs.right[i];
      boolean equal =
          Arrays.equals(
              left.bytes(),
              left.start(row),
              left.end(row),
              right.bytes(),
              right.start(other),
              right.end(other));
      kept = pairs.keepIf(equal || left.isNull(row), i, kept);
    }
    pairs.count = kept;
  }

  private static void retainEqualDoubles(DoubleVector left, DoubleVector right, Pairs pairs) {
    int kept = 0;
    for (int i = 0; i < pairs.count; i++) {
      int row = pairs.left[i];
      // Adding zero turns -0 into 0.
      boolean equal =
          Double.compare(left.values()[row] + 0.0, right.values()[pairs.right[i]] + 0.0) == 0;
      kept = pairs.keepIf(equal || left.isNull(row), i, kept);
    }
    pairs.count = kept;
  }

  private static void retainEqualWide(WideVector left, WideVector right, Pairs pairs) {
    int kept = 0;
    for (int i = 0; i < pairs.count; i++) {
      int row = pairs.left[i];
      int other = pairs.right[i];
      boolean equal =
          left.low()[row] == right.low()[other] && left.highAt(row) == right.highAt(other);
      kept = pairs.keepIf(equal || left.isNull(row), i, kept);
    }
    pairs.count = kept;
  }
}
