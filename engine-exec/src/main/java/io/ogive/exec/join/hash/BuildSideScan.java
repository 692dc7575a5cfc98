package io.ogive.exec.join.hash;

import io.ogive.core.join.JoinType;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.PairGatherer;
import io.ogive.exec.join.hash.table.JoinTable;
import io.ogive.exec.pipeline.Operator;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * After a probe, returns the right rows that found no match or, in a right semi join, found one.
 */
final class BuildSideScan implements Operator {
  private final boolean[] matched;
  private final boolean wanted;
  private final AtomicInteger nextRow;
  private final PairGatherer output;
  private final int[] selection;

  /** The workers of a sweep share {@code nextRow}. */
  BuildSideScan(JoinSpec spec, JoinTable table, AtomicInteger nextRow) {
    this.matched = table.matched();
    this.wanted = spec.type() == JoinType.RIGHT_SEMI;
    this.nextRow = nextRow;
    this.output = new PairGatherer(spec.outputs(), spec, table.rows());
    this.selection = new int[Math.min(Batch.MAX_ROWS, matched.length)];
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      int from = nextRow.getAndAdd(Batch.MAX_ROWS);
      if (from >= matched.length) {
        return null;
      }
      int to = Math.min(matched.length, from + Batch.MAX_ROWS);
      int count = 0;
      for (int row = from; row < to; row++) {
        selection[count] = row;
        count += matched[row] == wanted ? 1 : 0;
      }
      if (count > 0) {
        return output.rightOnly(selection, count);
      }
    }
  }
}
