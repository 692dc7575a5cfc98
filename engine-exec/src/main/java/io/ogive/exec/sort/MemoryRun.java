package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import java.util.Arrays;

/** A run that is its rows as they came, and their order. */
final class MemoryRun implements SortedRun {
  private final Batch batch;
  private final int[] order;
  private final int count;
  private final Reservation memory;

  /** The run is the first {@code count} of {@code order}. Closing it releases {@code memory}. */
  MemoryRun(Batch batch, int[] order, int count, Reservation memory) {
    this.batch = batch;
    this.order = order;
    this.count = count;
    this.memory = memory;
  }

  @Override
  public long rows() {
    return count;
  }

  @Override
  public Operator read() {
    return new PermutedRows(batch, order, count, Gatherer.forColumns(batch.columns().size()));
  }

  /** The rows from one position to before another. */
  Operator read(int from, int to) {
    return new PermutedRows(
        batch,
        Arrays.copyOfRange(order, from, to),
        to - from,
        Gatherer.forColumns(batch.columns().size()));
  }

  /** How many rows come before the one at a position of another run. */
  int countBefore(MemoryRun other, int position, RowOrder rowOrder) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rowOrder.compare(batch, order[middle], other.batch, other.order[position]) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public long readerBytes() {
    return 0;
  }

  @Override
  public void close() {
    memory.close();
  }
}
