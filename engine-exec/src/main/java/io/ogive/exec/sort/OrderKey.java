package io.ogive.exec.sort;

import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorOperations;

/**
 * One key of an order, and its normalised form: words that compare as signed longs.
 *
 * <p>Word {@link #NULL_WORD} tells NULL from the rest. The others are the layout's {@link
 * VectorOperations#sortWords}.
 */
record OrderKey(int column, boolean descending, boolean nullsFirst) {
  static final int NULL_WORD = -1;

  /** Writes the word of row {@code rows[i]} to {@code words[i]}, for a range of {@code i}. */
  void load(Vector vector, int depth, int[] rows, int from, int to, long[] words) {
    if (depth == NULL_WORD) {
      long[] nulls = vector.nulls();
      for (int i = from; i < to; i++) {
        words[i] = NullBits.get(nulls, rows[i]) == nullsFirst ? 0 : 1;
      }
    } else {
      vector.operations().sortWords(vector, depth, rows, from, to, inversion(), words);
    }
  }

  /**
   * Like {@link #load} for the first word, in which NULL takes the end of the order. Of two rows
   * with different prefixes, the one with the lesser comes first.
   */
  void loadPrefixes(Vector vector, int[] rows, int from, int to, long[] words) {
    load(vector, 0, rows, from, to, words);
    long[] nulls = vector.nulls();
    for (int i = from; nulls != null && i < to; i++) {
      if (NullBits.get(nulls, rows[i])) {
        words[i] = nullsFirst ? Long.MIN_VALUE : Long.MAX_VALUE;
      }
    }
  }

  /** Whether rows that tie on this word may still differ in this key. */
  boolean continues(Vector vector, int depth, long word) {
    if (depth == NULL_WORD) {
      return (word == 0) != nullsFirst;
    }
    // This is asked for each run of ties, so the commonest layout costs no virtual call.
    return !(vector instanceof LongVector)
        && vector.operations().continues(depth, word ^ inversion());
  }

  /** Whether no rows that tie on a word at this depth can differ in this key. */
  boolean isLastWord(Vector vector, int depth) {
    return depth != NULL_WORD && vector.operations().hasOneSortWord();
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
        ? VectorOperations.compareRows(right, rightRow, left, leftRow)
        : VectorOperations.compareRows(left, leftRow, right, rightRow);
  }

  /** Inverting the bits of words reverses their order. */
  private long inversion() {
    return descending ? -1 : 0;
  }
}
