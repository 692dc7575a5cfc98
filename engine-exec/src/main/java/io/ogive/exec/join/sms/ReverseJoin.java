package io.ogive.exec.join.sms;

import io.ogive.exec.join.RowPairs;
import io.ogive.exec.pipeline.Partitioning;

/** Joins the two halves of a full run, a range of hashes at a time, from the last to the first. */
final class ReverseJoin {
  /** At most so many, which lets one row in sixteen pass without a partner. */
  private static final int ROWS_PER_WORD = 4;

  private final Partitioning leftOrder;
  private final HashChains left;
  private final HashChains right;
  private final ChainCursor walk = new ChainCursor();
  private int range = Sections.RANGES;
  private int position;
  private int end;

  ReverseJoin(HashChains left, HashChains right) {
    this.leftOrder = candidates(left, right);
    this.left = left;
    this.right = right;
  }

  /**
   * The left rows that pass a bitmap of the right ones' hashes. A run is a small part of both
   * inputs, so few rows have a partner in it, and these loops spare the others a walk along a
   * chain: they have no branch, and read the hashes in order.
   */
  private static Partitioning candidates(HashChains left, HashChains right) {
    long[] present = new long[Integer.highestOneBit(right.size() / ROWS_PER_WORD + 1) * 2];
    int mask = present.length - 1;
    for (int row = 0; row < right.size(); row++) {
      long hash = right.hash(row);
      present[(int) (hash >>> 6) & mask] |= 1L << hash;
    }
    int[] passing = new int[left.size()];
    int count = 0;
    for (int row = 0; row < passing.length; row++) {
      long hash = left.hash(row);
      passing[count] = row;
      count += (int) (present[(int) (hash >>> 6) & mask] >>> hash) & 1;
    }
    return Partitioning.byHash(left.hashes(), passing, count, Sections.RANGES);
  }

  /** Moves to the range before, and returns its number. */
  int previousRange() {
    end = leftOrder.start(range);
    range--;
    position = leftOrder.start(range);
    return range;
  }

  /** Lists more of the range's pairs with equal hashes, and says whether there were any. */
  boolean next(RowPairs pairs) {
    int count = 0;
    for (; position < end; position++) {
      int row = leftOrder.rows()[position];
      count = walk.list(row, left.hash(row), right, pairs.left, pairs.right, count);
      if (walk.isInterrupted()) {
        break;
      }
    }
    pairs.count = count;
    return count > 0;
  }
}
