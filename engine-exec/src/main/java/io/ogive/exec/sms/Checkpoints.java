package io.ogive.exec.sms;

/** Cuts the hashes, in signed order, into ranges of equal width. */
final class Checkpoints {
  /** The merge is half of the work, so that a range is under 2% of it all. */
  static final int RANGES = 32;

  private static final int SHIFT = Long.SIZE - Integer.numberOfTrailingZeros(RANGES);

  private Checkpoints() {}

  static int rangeOf(long hash) {
    return (int) (hash >> SHIFT) + RANGES / 2;
  }

  /** Among ascending hashes, the first in the given range or a later one; {@code to} if none is. */
  static int start(int range, long[] hashes, int from, int to) {
    return range == RANGES ? to : firstFrom((long) (range - RANGES / 2) << SHIFT, hashes, from, to);
  }

  /** Among ascending hashes, the first that is not less than the given one. */
  static int firstFrom(long hash, long[] hashes, int from, int to) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (hashes[middle] < hash) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
