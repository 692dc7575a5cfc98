package io.ogive.exec.sms;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands out a stream in hash order one range of {@link Checkpoints} at a time. It reads a few
 * batches ahead, so that the two inputs of the join can be merged at once, each on a worker.
 */
final class RangeReader implements AutoCloseable {
  /** Enough work to repay waking a worker many times over. */
  private static final int MOST_BATCHES_AHEAD = 16;

  private final Operator merged;
  private final List<Type> types;
  private final Reservation memory;
  private final Runnable refill;
  private final Deque<BatchBuilder> ahead = new ArrayDeque<>();
  private final Deque<BatchBuilder> spare = new ArrayDeque<>();
  private final BatchBuilder part;
  private boolean ended;

  /** In the first of the batches ahead. */
  private int position;

  /**
   * Takes over the stream and the reservation.
   *
   * @param refill has {@link #readAhead} called when no rows are left, here and for the other input
   */
  RangeReader(Operator merged, List<Type> types, Reservation memory, Runnable refill) {
    this.merged = merged;
    this.types = types;
    this.memory = memory;
    this.refill = refill;
    this.part = new BatchBuilder(types);
  }

  void open() {
    merged.open();
  }

  /** Fills the batches that are used up, and more while memory is granted. */
  void readAhead() {
    while (!ended && (ahead.isEmpty() || !spare.isEmpty() || mayGrow())) {
      Batch batch = merged.next();
      ended = batch == null;
      if (batch != null) {
        BatchBuilder copy = spare.isEmpty() ? new BatchBuilder(types) : spare.remove();
        copy.clear();
        copy.append(batch);
        ahead.add(copy);
      }
    }
  }

  private boolean mayGrow() {
    long bytes = ahead.stream().mapToLong(BatchBuilder::retainedBytes).sum();
    return ahead.size() < MOST_BATCHES_AHEAD && memory.tryResize(bytes + bytes / ahead.size());
  }

  /** The rows of a range. Whatever was left unread of earlier ranges is passed over. */
  Operator range(int range) {
    return () -> next(range);
  }

  private @Nullable Batch next(int range) {
    while (!ahead.isEmpty() || !ended) {
      if (ahead.isEmpty()) {
        refill.run();
        continue;
      }
      Batch batch = ahead.element().view();
      long[] hashes = HashedShape.hashes(batch);
      int from = Checkpoints.start(range, hashes, position, batch.size());
      if (from < batch.size()) {
        position = Checkpoints.start(range + 1, hashes, from, batch.size());
        return from == position ? null : slice(batch, from, position);
      }
      spare.add(ahead.remove());
      position = 0;
    }
    return null;
  }

  private Batch slice(Batch rows, int from, int to) {
    if (from == 0) {
      return new Batch(rows.columns(), to);
    }
    part.clear();
    part.append(rows, from, to - from);
    return part.view();
  }

  @Override
  public void close() {
    try (memory) {
      ahead.clear();
      spare.clear();
      merged.close();
    }
  }
}
