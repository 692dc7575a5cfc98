package io.ogive.exec.sms;

import io.ogive.exec.pair.Pairs;

/**
 * The hashed ripple join of one run. Each side has a table that grows with it, and each new row
 * looks into the other side's before it enters its own, so every pair is found once.
 */
final class Ripple {
  private final HashChains left;
  private final HashChains right;

  private final ChainWalk walk = new ChainWalk();

  Ripple(HashChains left, HashChains right) {
    this.left = left;
    this.right = right;
  }

  /** Lists more pairs with equal hashes, and says whether there were any. */
  boolean next(Pairs pairs) {
    pairs.count = 0;
    probe(left, right, pairs.left, pairs.right, pairs);
    if (left.entered() == left.size()) {
      probe(right, left, pairs.right, pairs.left, pairs);
    }
    return pairs.count > 0;
  }

  private void probe(
      HashChains own, HashChains other, int[] ownRows, int[] otherRows, Pairs pairs) {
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
