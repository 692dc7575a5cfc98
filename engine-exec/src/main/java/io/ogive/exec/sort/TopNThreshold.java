package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;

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
    loadFirstWords(order.firstKey(), row, words);
    this.word = words[0];
  }

  /** Selects the rows that come before the threshold, with {@code words} as work space. */
  int select(Batch batch, int[] selection, long[] words) {
    loadFirstWords(order.firstKey(), batch, words);
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (words[i] <= word && (words[i] < word || order.compare(batch, i, row, 0) < 0)) {
        selection[count++] = i;
      }
    }
    return count;
  }

  /** NULL takes the word at its end of the order, and so ties with a value at worst. */
  private static void loadFirstWords(OrderKey key, Batch batch, long[] words) {
    Vector vector = batch.column(key.column());
    key.load(vector, 0, Selections.identity(batch.size()), 0, batch.size(), words);
    long[] nulls = vector.nulls();
    for (int i = 0; nulls != null && i < batch.size(); i++) {
      if (NullBits.get(nulls, i)) {
        words[i] = key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
      }
    }
  }
}
