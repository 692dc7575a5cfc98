package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.pipeline.Operator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Returns rows that are in memory in a given order, a batch at a time. */
public final class PermutedRows implements Operator {
  private final Batch rows;
  private final int[] order;
  private final int count;
  private final List<Gatherer> gatherers;
  private int position;

  /** Returns the first {@code count} of {@code order}. */
  public PermutedRows(Batch rows, int[] order, int count, List<Gatherer> gatherers) {
    this.rows = rows;
    this.order = order;
    this.count = count;
    this.gatherers = gatherers;
  }

  @Override
  public @Nullable Batch next() {
    if (position == count) {
      return null;
    }
    int size = Math.min(Batch.MAX_ROWS, count - position);
    int[] selection = Arrays.copyOfRange(order, position, position + size);
    position += size;
    return Gatherer.gather(gatherers, rows, selection, size);
  }
}
