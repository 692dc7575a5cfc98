package io.ogive.exec.aggregate;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * Finds the number of a given rank among unsorted ones, in linear time whatever their order. Each
 * round counts the candidates by the top bits of the range that they span, and keeps the bucket
 * with the rank. The last bucket is remembered, since the next rank asked for is mostly in it.
 */
public final class RankSelection {
  /** So few are sorted sooner than counted. */
  private static final int SORTED_COUNT = 24;

  /** The counts of 2,048 buckets stay in the processor's first cache. */
  private static final int MOST_DIGIT_BITS = 11;

  private final long[] numbers;
  private final int[] counts = new int[1 << MOST_DIGIT_BITS];
  private int from;
  private int to;

  /** The places from {@code settledFrom} to before this hold what they would after a sort. */
  private int settledTo;

  private int settledFrom;

  /** The numbers change places, each within the ranges that are searched. */
  public RankSelection(long[] numbers) {
    this.numbers = numbers;
  }

  /** Ranks are now among the numbers from {@code start} to before {@code end}. */
  public void moveTo(int start, int end) {
    from = start;
    to = end;
    settledFrom = start;
    settledTo = start;
  }

  /** The least has rank 0. */
  public long select(int rank) {
    int place = from + rank;
    if (place < settledFrom || place >= settledTo) {
      // What is settled divides the lesser numbers from the greater.
      if (place < settledFrom) {
        settledTo = settledFrom;
        settledFrom = from;
      } else {
        settledFrom = settledTo;
        settledTo = to;
      }
      boolean settled = false;
      while (!settled) {
        settled = narrow(place);
      }
    }
    return numbers[place];
  }

  /** Shrinks the range that is being settled around a place, or else says that it is in order. */
  private boolean narrow(int place) {
    int start = settledFrom;
    int end = settledTo;
    if (end - start <= SORTED_COUNT) {
      Arrays.sort(numbers, start, end);
      return true;
    }
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = start; i < end; i++) {
      least = Math.min(least, numbers[i]);
      greatest = Math.max(greatest, numbers[i]);
    }
    if (least == greatest) {
      return true;
    }
    int digitBits = Math.min(MOST_DIGIT_BITS, IntMath.log2(end - start, RoundingMode.DOWN));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - digitBits);
    Arrays.fill(counts, 0, 1 << digitBits, 0);
    for (int i = start; i < end; i++) {
      counts[(int) ((numbers[i] - least) >>> shift)]++;
    }
    int bucket = 0;
    for (int passed = start + counts[0]; passed <= place; passed += counts[bucket]) {
      bucket++;
    }
    settledTo = moveToFront(start, end, least, shift, bucket + 1);
    settledFrom = moveToFront(start, settledTo, least, shift, bucket);
    return false;
  }

  /**
   * Puts the numbers of the buckets below a limit first, and returns where they end. It has no
   * branch, because that could not be predicted.
   */
  private int moveToFront(int start, int end, long least, int shift, int limit) {
    int front = start;
    for (int i = start; i < end; i++) {
      long number = numbers[i];
      numbers[i] = numbers[front];
      numbers[front] = number;
      front += ((int) ((number - least) >>> shift) - limit) >>> (Integer.SIZE - 1);
    }
    return front;
  }
}
