package io.ogive.exec.sms;

import io.ogive.core.vector.Batch;
import io.ogive.exec.join.Pairs;

/** Joins the two halves of a full run, a range of hashes at a time, from the last to the first. */
final class ReverseJoin {
  private final SectionOrder leftOrder;
  private final HashChains left;
  private final HashChains right;
  private int range = Sections.RANGES;
  private int position;
  private int end;

  /** The entry at which the row that is being looked up goes on. */
  private int entry = HashChains.END;

  ReverseJoin(SectionOrder leftOrder, HashChains left, HashChains right) {
    this.leftOrder = leftOrder;
    this.left = left;
    this.right = right;
  }

  /** Moves to the range before, and returns its number. */
  int previousRange() {
    end = leftOrder.startOfRange(range);
    range--;
    position = leftOrder.startOfRange(range);
    return range;
  }

  /** Lists more of the range's pairs with equal hashes, and says whether there were any. */
  boolean next(Pairs pairs) {
    int count = 0;
    for (; position < end; position++) {
      int row = leftOrder.row(position);
      long hash = left.hash(row);
      int at = entry != HashChains.END ? entry : right.first(hash);
      for (; at != HashChains.END && count < Batch.MAX_ROWS; at = right.next(at)) {
        pairs.left[count] = row;
        pairs.right[count] = at - 1;
        count += right.hash(at - 1) == hash ? 1 : 0;
      }
      entry = at;
      if (at != HashChains.END) {
        break;
      }
    }
    pairs.count = count;
    return count > 0;
  }
}
