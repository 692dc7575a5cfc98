package io.ogive.exec.join.sms;

import io.ogive.core.vector.Batch;

/**
 * Lists one row's pairs along a hash chain. If a batch of pairs fills up, it goes on there the next
 * time.
 */
final class ChainCursor {
  private int entry = HashChains.END;

  /** Whether the last row has pairs left, and so must be given again. */
  boolean isInterrupted() {
    return entry != HashChains.END;
  }

  /**
   * Appends pairs of the row and the other side's rows with its hash, and returns how many are
   * listed in all.
   */
  int list(int row, long hash, HashChains other, int[] ownRows, int[] otherRows, int listed) {
    int count = listed;
    int at = isInterrupted() ? entry : other.first(hash);
    for (; at != HashChains.END && count < Batch.MAX_ROWS; at = other.next(at)) {
      ownRows[count] = row;
      otherRows[count] = at - 1;
      count += other.hash(at - 1) == hash ? 1 : 0;
    }
    entry = at;
    return count;
  }
}
