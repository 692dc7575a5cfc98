package io.ogive.exec.sms;

import io.ogive.core.vector.Batch;
import io.ogive.exec.sort.RowOrder;
import java.util.function.LongConsumer;

/** The rows of one input's run in the order of their hashes. */
final class SortedHashes {
  private final int[] rows;
  private final long[] hashes;

  SortedHashes(Batch run, RowOrder order) {
    rows = order.sort(run);
    hashes = new long[run.size()];
    long[] unsorted = HashedShape.hashes(run);
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = unsorted[rows[i]];
    }
  }

  int[] rows() {
    return rows;
  }

  long[] hashes() {
    return hashes;
  }

  /** The position at which a range of {@link Checkpoints} starts. */
  int start(int range) {
    return Checkpoints.start(range, hashes, 0, hashes.length);
  }

  int count(long hash) {
    int first = Checkpoints.firstFrom(hash, hashes, 0, hashes.length);
    return first < hashes.length && hashes[first] == hash ? endOfTies(first) - first : 0;
  }

  int endOfTies(int position) {
    int end = position + 1;
    while (end < hashes.length && hashes[end] == hashes[position]) {
      end++;
    }
    return end;
  }

  /** Gives each hash that at least so many rows have. */
  void forEachFrequent(int fewestRows, LongConsumer action) {
    for (int first = 0; first + fewestRows <= hashes.length; ) {
      if (hashes[first] == hashes[first + fewestRows - 1]) {
        action.accept(hashes[first]);
        first = endOfTies(first);
      } else {
        first++;
      }
    }
  }
}
