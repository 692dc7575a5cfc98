package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import java.util.List;

/** One stable sort of rows in memory, a word of their keys at a time. */
final class NormalizedKeySort {
  /** A word and a row number, and the same again to distribute them into. */
  static final int BYTES_PER_ROW = 2 * (Long.BYTES + Integer.BYTES);

  /** Up to this many rows, moving them costs less than counting them. */
  private static final int INSERTION_ROWS = 16;

  /** 2,048 buckets: their counts and the cache lines being filled stay in the processor's cache. */
  private static final int MOST_DIGIT_BITS = 11;

  /** So few rows are in the cache wherever they go, and take one pass with a bucket for each. */
  private static final int CACHED_ROWS = (1 << 16) - 1;

  private final List<OrderKey> keys;
  private final Batch batch;
  private final int[] rows;
  private final long[] words;
  private int[] spareRows = {};
  private long[] spareWords = {};

  NormalizedKeySort(List<OrderKey> keys, Batch batch) {
    this.keys = keys;
    this.batch = batch;
    this.rows = new int[batch.size()];
    this.words = new long[batch.size()];
  }

  int[] sort() {
    for (int i = 0; i < rows.length; i++) {
      rows[i] = i;
    }
    sort(0, rows.length, 0, OrderKey.NULL_WORD);
    return rows;
  }

  /**
   * Sorts a range whose rows tie on everything before one word of one key. It loops on the largest
   * set of ties and recurses on the others, so the stack stays shallow however long the keys are.
   */
  private void sort(int from, int to, int keyIndex, int depth) {
    while (to - from > 1 && keyIndex < keys.size()) {
      OrderKey key = keys.get(keyIndex);
      Vector vector = batch.column(key.column());
      if (depth == OrderKey.NULL_WORD && vector.nulls() == null) {
        depth++;
      }
      key.load(vector, depth, rows, from, to, words);
      sortWords(from, to);
      if (keyIndex == keys.size() - 1 && key.isLastWord(vector, depth)) {
        return;
      }
      int largestFrom = from;
      int largestTo = from;
      for (int start = from, end; start < to; start = end) {
        end = endOfTies(start, to);
        if (end - start > largestTo - largestFrom) {
          sortTies(largestFrom, largestTo, keyIndex, depth);
          largestFrom = start;
          largestTo = end;
        } else if (end - start > 1) {
          sortTies(start, end, keyIndex, depth);
        }
      }
      from = largestFrom;
      to = largestTo;
      if (key.continues(vector, depth, words[from])) {
        depth++;
      } else {
        keyIndex++;
        depth = OrderKey.NULL_WORD;
      }
    }
  }

  private void sortTies(int from, int to, int keyIndex, int depth) {
    OrderKey key = keys.get(keyIndex);
    if (key.continues(batch.column(key.column()), depth, words[from])) {
      sort(from, to, keyIndex, depth + 1);
    } else {
      sort(from, to, keyIndex + 1, OrderKey.NULL_WORD);
    }
  }

  private int endOfTies(int start, int limit) {
    int end = start + 1;
    while (end < limit && words[end] == words[start]) {
      end++;
    }
    return end;
  }

  /**
   * Most significant digit first, where a digit is the top bits of the range that the words span.
   */
  private void sortWords(int from, int to) {
    if (to - from <= INSERTION_ROWS) {
      insertionSort(from, to);
      return;
    }
    if (isSorted(from, to)) {
      return;
    }
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, words[i]);
      greatest = Math.max(greatest, words[i]);
    }
    int digitBits =
        to - from <= CACHED_ROWS
            ? Integer.SIZE - Integer.numberOfLeadingZeros(to - from)
            : MOST_DIGIT_BITS;
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - digitBits);
    int[] ends = distribute(from, to, least, shift, (int) ((greatest - least) >>> shift) + 1);
    if (shift > 0) {
      int start = from;
      for (int end : ends) {
        if (end - start > INSERTION_ROWS) {
          sortWords(start, end);
        }
        start = end;
      }
      // One pass finishes all small buckets, without a branch on the size of each.
      insertionSort(from, to);
    }
  }

  /** Returns where each bucket ends. */
  private int[] distribute(int from, int to, long least, int shift, int buckets) {
    int count = to - from;
    if (spareRows.length < count) {
      spareRows = new int[count];
      spareWords = new long[count];
    }
    System.arraycopy(rows, from, spareRows, 0, count);
    System.arraycopy(words, from, spareWords, 0, count);
    int[] next = new int[buckets];
    for (int i = 0; i < count; i++) {
      next[(int) ((spareWords[i] - least) >>> shift)]++;
    }
    for (int bucket = 0, start = from; bucket < buckets; bucket++) {
      int size = next[bucket];
      next[bucket] = start;
      start += size;
    }
    for (int i = 0; i < count; i++) {
      int at = next[(int) ((spareWords[i] - least) >>> shift)]++;
      words[at] = spareWords[i];
      rows[at] = spareRows[i];
    }
    return next;
  }

  private boolean isSorted(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (words[i] < words[i - 1]) {
        return false;
      }
    }
    return true;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long word = words[i];
      if (words[i - 1] <= word) {
        continue;
      }
      int row = rows[i];
      int at = i;
      for (; at > from && words[at - 1] > word; at--) {
        words[at] = words[at - 1];
        rows[at] = rows[at - 1];
      }
      words[at] = word;
      rows[at] = row;
    }
  }
}
