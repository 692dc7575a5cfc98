package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;

/** The last of the rows that a top-N has so far. Only rows that come before it are of interest. */
final class TopNThreshold {
  private final RowOrder order;
  private final Batch row;
  private final long word;

  TopNThreshold(RowOrder order, Batch rows, int position) {
    BatchBuilder copy = new BatchBuilder(order.types());
    copy.append(rows, position, 1);
    this.order = order;
    this.row = copy.build();
    long[] words = new long[1];
    order.prefixes(row, 0, 1, words);
    this.word = words[0];
  }

  /** Selects the rows that come before the threshold, with {@code words} as work space. */
  int select(Batch batch, int[] selection, long[] words) {
    order.prefixes(batch, 0, batch.size(), words);
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (words[i] <= word && (words[i] < word || order.compare(batch, i, row, 0) < 0)) {
        selection[count++] = i;
      }
    }
    return count;
  }

  long prefix() {
    return word;
  }
}
