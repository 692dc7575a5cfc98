package io.ogive.exec.pipeline;

import io.ogive.core.plan.RowGoal;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an operator's first batches into pieces that double in size, so that the operators above
 * spend little on rows that may never be asked for.
 */
public final class GrowingBatches extends StreamingOperator {
  /** Below this an operator spends more on the batch than on its rows. */
  private static final int FEWEST_ROWS = 16;

  private final List<Gatherer> gatherers;
  private @Nullable Batch pending;
  private int position;
  private int pieceRows;

  /** The first piece has the rows of the goal. */
  public GrowingBatches(Operator input, int columns, RowGoal goal) {
    super(input);
    this.gatherers = Gatherer.forColumns(columns);
    this.pieceRows = (int) Math.min(Batch.MAX_ROWS, Math.max(FEWEST_ROWS, Math.ceil(goal.rows())));
  }

  @Override
  public @Nullable Batch next() {
    if (pending == null || position == pending.size()) {
      pending = input.next();
      position = 0;
    }
    if (pending == null) {
      return null;
    }
    int first = position;
    int count = Math.min(pieceRows, pending.size() - first);
    position += count;
    pieceRows = Math.min(Batch.MAX_ROWS, pieceRows + count);
    return count == pending.size()
        ? pending
        : Gatherer.gather(gatherers, pending, IntStream.range(first, position).toArray(), count);
  }
}
