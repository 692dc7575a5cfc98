package io.ogive.exec.join.index;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.PairGatherer;
import io.ogive.exec.join.RowPairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a left join's unmatched rows in their places among its pairs, which ascend by left row. */
final class NullPadder {
  private final PairGatherer output;
  private final boolean[] fromRight;
  private final long[][] nulls;
  private final long[] padded = NullBits.allocate(Batch.MAX_ROWS);
  private final RowPairs merged = new RowPairs();

  /** Every left row before this one has been returned, matched or not. */
  private int nextRow;

  private int nextPair;

  NullPadder(JoinSpec spec, PairGatherer output) {
    this.output = output;
    this.fromRight = new boolean[spec.outputs().size()];
    this.nulls = new long[fromRight.length][NullBits.words(Batch.MAX_ROWS)];
    for (int i = 0; i < fromRight.length; i++) {
      fromRight[i] = !spec.left().contains(spec.outputs().get(i));
    }
  }

  /**
   * The next of the pairs with the unmatched rows before each; null when all have been returned.
   */
  @Nullable Batch next(Batch left, RowPairs pairs) {
    if (nextPair == pairs.count) {
      nextPair = 0;
      return null;
    }
    Arrays.fill(padded, 0);
    int count = 0;
    for (; count < Batch.MAX_ROWS && nextPair < pairs.count; count++) {
      merged.right[count] = pairs.right[nextPair];
      if (nextRow < pairs.left[nextPair]) {
        NullBits.set(padded, count);
        merged.left[count] = nextRow++;
      } else {
        merged.left[count] = pairs.left[nextPair++];
        nextRow = merged.left[count] + 1;
      }
    }
    merged.count = count;
    Batch rows = output.pairs(left, merged);
    return NullBits.count(padded, count) == 0 ? rows : withNulls(rows);
  }

  private Batch withNulls(Batch rows) {
    List<Vector> columns = new ArrayList<>(rows.columns());
    for (int i = 0; i < fromRight.length; i++) {
      if (fromRight[i]) {
        Vector column = columns.get(i);
        columns.set(
            i, column.withNulls(NullBits.union(column.nulls(), padded, rows.size(), nulls[i])));
      }
    }
    return new Batch(columns, rows.size());
  }

  /** The rows after the batch's last match, if there are any. */
  @Nullable Batch finish(Batch left) {
    int count = left.size() - nextRow;
    for (int i = 0; i < count; i++) {
      merged.left[i] = nextRow + i;
    }
    nextRow = 0;
    return count == 0 ? null : output.leftOnly(left, merged.left, count);
  }
}
