package io.ogive.exec.sms;

import io.ogive.core.vector.Batch;
import io.ogive.exec.join.Pairs;

/**
 * The hashed ripple join of one run. Each side has a table that grows with it, and each new row
 * looks into the other side's before it enters its own, so every pair is found once.
 */
final class Ripple {
  private final HashChains left;
  private final HashChains right;

  /** The entry at which the row that is being looked up goes on, or 0 between rows. */
  private int entry;

  Ripple(HashChains left, HashChains right) {
    this.left = left;
    this.right = right;
  }

  /** Lists more pairs with equal hashes, and says whether there were any. */
  boolean next(Pairs pairs) {
    pairs.count = probe(left, right, pairs.left, pairs.right, 0);
    if (left.entered() == left.size()) {
      pairs.count = probe(right, left, pairs.right, pairs.left, pairs.count);
    }
    return pairs.count > 0;
  }

  private int probe(HashChains own, HashChains other, int[] ownRows, int[] otherRows, int listed) {
    int count = listed;
    int row = own.entered();
    for (; row < own.size(); row++) {
      long hash = own.hash(row);
      int at = entry != HashChains.END ? entry : other.first(hash);
      for (; at != HashChains.END && count < Batch.MAX_ROWS; at = other.next(at)) {
        ownRows[count] = row;
        otherRows[count] = at - 1;
        count += other.hash(at - 1) == hash ? 1 : 0;
      }
      entry = at;
      if (at != HashChains.END) {
        break;
      }
    }
    own.enterUpTo(row);
    return count;
  }
}
