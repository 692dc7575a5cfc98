package io.ogive.exec.sms;

import io.ogive.exec.pair.Pairs;

/** Joins the two halves of a full run, a range of hashes at a time, from the last to the first. */
final class ReverseJoin {
  private final SectionOrder leftOrder;
  private final HashChains left;
  private final HashChains right;
  private final ChainWalk walk = new ChainWalk();
  private int range = Sections.RANGES;
  private int position;
  private int end;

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
      count = walk.list(row, left.hash(row), right, pairs.left, pairs.right, count);
      if (walk.isInterrupted()) {
        break;
      }
    }
    pairs.count = count;
    return count > 0;
  }
}
