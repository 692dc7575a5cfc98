package io.ogive.exec.sms;

import io.ogive.core.vector.Batch;
import io.ogive.exec.join.Pairs;

/**
 * Joins the two sorted halves of a run, a range of hashes at a time, from the last to the first.
 */
final class ReverseJoin {
  private final SortedHashes left;
  private final SortedHashes right;
  private int range = Checkpoints.RANGES;
  private int leftAt;
  private int leftEnd;

  /** The first right position whose hash is not less than that of the left position. */
  private int rightAt;

  private int rightEnd;

  /** How many of the left position's partners are listed. */
  private int listed;

  ReverseJoin(SortedHashes left, SortedHashes right) {
    this.left = left;
    this.right = right;
  }

  /** Moves to the range before, and returns its number. */
  int previousRange() {
    leftEnd = left.start(range);
    rightEnd = right.start(range);
    range--;
    leftAt = left.start(range);
    rightAt = right.start(range);
    return range;
  }

  /** Lists more of the range's pairs with equal hashes, and says whether there were any. */
  boolean next(Pairs pairs) {
    long[] leftHashes = left.hashes();
    long[] rightHashes = right.hashes();
    pairs.count = 0;
    while (leftAt < leftEnd && rightAt < rightEnd && pairs.count < Batch.MAX_ROWS) {
      long leftHash = leftHashes[leftAt];
      long rightHash = rightHashes[rightAt];
      if (leftHash == rightHash) {
        listPartners(leftHash, pairs);
      } else {
        // Which side is behind cannot be predicted, so this does not branch on it.
        int leftBehind = leftHash < rightHash ? 1 : 0;
        leftAt += leftBehind;
        rightAt += 1 - leftBehind;
      }
    }
    return pairs.count > 0;
  }

  private void listPartners(long hash, Pairs pairs) {
    int at = rightAt + listed;
    for (; at < rightEnd && right.hashes()[at] == hash; at++) {
      if (pairs.count == Batch.MAX_ROWS) {
        listed = at - rightAt;
        return;
      }
      pairs.left[pairs.count] = left.rows()[leftAt];
      pairs.right[pairs.count++] = right.rows()[at];
    }
    listed = 0;
    leftAt++;
  }
}
