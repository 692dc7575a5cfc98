package io.ogive.exec.sort;

import io.ogive.core.type.Int128;
import io.ogive.core.type.Values;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * One key of an order, and its normalised form: words that compare as signed longs.
 *
 * <p>Word {@link #NULL_WORD} tells NULL from the rest. A long or double is one more word. Text has
 * a word for every seven bytes, whose last byte says how many there are or that more follow. A wide
 * DECIMAL is first its value clamped to a long, and only at the clamps its two halves.
 */
record OrderKey(int column, boolean descending, boolean nullsFirst) {
  static final int NULL_WORD = -1;

  private static final int TEXT_BYTES = Long.BYTES - 1;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** Writes the word of row {@code rows[i]} to {@code words[i]}, for a range of {@code i}. */
  void load(Vector vector, int depth, int[] rows, int from, int to, long[] words) {
    if (depth == NULL_WORD) {
      long[] nulls = vector.nulls();
      for (int i = from; i < to; i++) {
        words[i] = NullBits.get(nulls, rows[i]) == nullsFirst ? 0 : 1;
      }
    } else if (vector instanceof LongVector longs) {
      loadLongs(longs.values(), rows, from, to, words);
    } else if (vector instanceof TextVector text) {
      loadText(text, depth, rows, from, to, words);
    } else if (vector instanceof DoubleVector doubles) {
      loadDoubles(doubles.values(), rows, from, to, words);
    } else if (vector instanceof WideVector wide) {
      loadWide(wide, depth, rows, from, to, words);
    }
  }

  /** Whether rows that tie on this word may still differ in this key. */
  boolean continues(Vector vector, int depth, long word) {
    if (depth == NULL_WORD) {
      return (word == 0) != nullsFirst;
    }
    if (vector instanceof TextVector) {
      return ((word ^ inversion()) & 0xFF) > TEXT_BYTES;
    }
    return vector instanceof WideVector
        && (depth == 1 || (depth == 0 && (word == Long.MIN_VALUE || word == Long.MAX_VALUE)));
  }

  /** Whether no rows that tie on a word at this depth can differ in this key. */
  boolean isLastWord(Vector vector, int depth) {
    return depth != NULL_WORD && (vector instanceof LongVector || vector instanceof DoubleVector);
  }

  int compare(Vector left, int leftRow, Vector right, int rightRow) {
    boolean leftNull = left.isNull(leftRow);
    boolean rightNull = right.isNull(rightRow);
    if (leftNull || rightNull) {
      return nullsFirst
          ? Boolean.compare(rightNull, leftNull)
          : Boolean.compare(leftNull, rightNull);
    }
    return descending
        ? compareValues(right, rightRow, left, leftRow)
        : compareValues(left, leftRow, right, rightRow);
  }

  private static int compareValues(Vector first, int firstRow, Vector second, int secondRow) {
    if (first instanceof LongVector longs) {
      return Long.compare(longs.values()[firstRow], ((LongVector) second).values()[secondRow]);
    }
    if (first instanceof TextVector text) {
      return text.compare(firstRow, (TextVector) second, secondRow);
    }
    if (first instanceof DoubleVector doubles) {
      return Values.compareDoubles(
          doubles.values()[firstRow], ((DoubleVector) second).values()[secondRow]);
    }
    WideVector wide = (WideVector) first;
    WideVector other = (WideVector) second;
    return Int128.compare(
        wide.highAt(firstRow),
        wide.low()[firstRow],
        other.highAt(secondRow),
        other.low()[secondRow]);
  }

  /** Inverting the bits of words reverses their order. */
  private long inversion() {
    return descending ? -1 : 0;
  }

  private void loadLongs(long[] values, int[] rows, int from, int to, long[] words) {
    long inversion = inversion();
    for (int i = from; i < to; i++) {
      words[i] = values[rows[i]] ^ inversion;
    }
  }

  private void loadDoubles(double[] values, int[] rows, int from, int to, long[] words) {
    long inversion = inversion();
    for (int i = from; i < to; i++) {
      // Adding zero turns -0 into 0. The bits of negative numbers run backwards.
      long bits = Double.doubleToLongBits(values[rows[i]] + 0.0);
      words[i] = bits ^ ((bits >> 63) >>> 1) ^ inversion;
    }
  }

  private void loadWide(WideVector vector, int depth, int[] rows, int from, int to, long[] words) {
    long inversion = inversion();
    for (int i = from; i < to; i++) {
      long high = vector.highAt(rows[i]);
      long low = vector.low()[rows[i]];
      long clamped = high == low >> 63 ? low : (high >> 63) ^ Long.MAX_VALUE;
      words[i] = (depth == 0 ? clamped : depth == 1 ? high : low ^ Long.MIN_VALUE) ^ inversion;
    }
  }

  private void loadText(TextVector vector, int depth, int[] rows, int from, int to, long[] words) {
    byte[] bytes = vector.bytes();
    long toSigned = Long.MIN_VALUE ^ inversion();
    for (int i = from; i < to; i++) {
      int start = vector.start(rows[i]) + depth * TEXT_BYTES;
      words[i] = textWord(bytes, start, vector.end(rows[i]) - start) ^ toSigned;
    }
  }

  private static long textWord(byte[] bytes, int start, int remaining) {
    int length = Math.min(remaining, TEXT_BYTES);
    long word = 0;
    if (start <= bytes.length - Long.BYTES) {
      word = (long) LONGS.get(bytes, start) & ~(-1L >>> (Byte.SIZE * length));
    } else {
      for (int i = 0; i < length; i++) {
        word |= (bytes[start + i] & 0xFFL) << (Byte.SIZE * (TEXT_BYTES - i));
      }
    }
    return word | Math.min(remaining, TEXT_BYTES + 1);
  }
}
