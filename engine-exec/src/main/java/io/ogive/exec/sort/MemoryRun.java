package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;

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

  @Override
  public long readerBytes() {
    return 0;
  }

  @Override
  public void close() {
    memory.close();
  }
}
