package io.ogive.exec.join.sms;

import io.ogive.exec.join.RowPairs;

/**
 * The hashed ripple join of one run. Each side has a table that grows with it, and each new row
 * looks into the other side's before it enters its own, so every pair is found once.
 */
final class RippleJoin {
  private final HashChains left;
  private final HashChains right;

  private final ChainCursor walk = new ChainCursor();

  RippleJoin(HashChains left, HashChains right) {
    this.left = left;
    this.right = right;
  }

  /** Lists more pairs with equal hashes, and says whether there were any. */
  boolean next(RowPairs pairs) {
    pairs.count = 0;
    probe(left, right, pairs.left, pairs.right, pairs);
    if (left.entered() == left.size()) {
      probe(right, left, pairs.right, pairs.left, pairs);
    }
    return pairs.count > 0;
  }

  private void probe(
      HashChains own, HashChains other, int[] ownRows, int[] otherRows, RowPairs pairs) {
    int row = own.entered();
    for (; row < own.size(); row++) {
      pairs.count = walk.list(row, own.hash(row), other, ownRows, otherRows, pairs.count);
      if (walk.isInterrupted()) {
        break;
      }
    }
    own.enterUpTo(row);
  }
}
