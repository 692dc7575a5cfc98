package io.ogive.exec.write;

import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.MorselQueue;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.SegmentWriter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of a load between reading and encoding. Safe for many threads. */
final class LoadQueue {
  /** Up to these sizes an input is not worth pages of its own, and goes to the table's tail. */
  private static final int SMALL_ROWS = 4 * Batch.MAX_ROWS;

  private static final long SMALL_BYTES = 1 << 20;

  /** How often a waiting worker looks whether a silent one has moved past the rows that wait. */
  private static final Duration POLL_INTERVAL = Duration.ofMillis(1);

  private final OperatorContext context;
  private final Supplier<SegmentWriter> newWriter;
  private final Reservation memory;
  private final Semaphore news = new Semaphore(0);
  private final Deque<BatchCopy> spares = new ArrayDeque<>();
  private final List<PendingSegment> runs = new ArrayList<>();
  private final List<PendingSegment> unfinished = new ArrayList<>();
  private List<MorselQueue<BatchCopy>> producers = List.of();
  private long rows;
  private long heldBytes;
  private long spareBytes;
  private boolean large;
  private boolean crowded;

  LoadQueue(OperatorContext context, Supplier<SegmentWriter> newWriter) {
    this.context = context;
    this.newWriter = newWriter;
    this.memory = context.memory().newReservation();
  }

  synchronized List<MorselQueue<BatchCopy>> startPhase(List<Operator> operators) {
    producers = operators.stream().map(MorselQueue<BatchCopy>::new).toList();
    return producers;
  }

  synchronized long rows() {
    return rows;
  }

  /** Whether the rows will become segments. */
  synchronized boolean isLarge() {
    return large;
  }

  /** A copy whose rows have been encoded, to be filled again. */
  synchronized Optional<BatchCopy> takeSpare() {
    Optional<BatchCopy> spare = Optional.ofNullable(spares.pollLast());
    spareBytes -= spare.map(BatchCopy::bytes).orElse(0L);
    return spare;
  }

  /** Takes over a copy of the producer's latest batch. */
  synchronized void add(MorselQueue<BatchCopy> producer, BatchCopy copy) {
    producer.add(copy);
    rows += copy.batch().size();
    account(copy.bytes());
    large |= rows > SMALL_ROWS || heldBytes > SMALL_BYTES;
    moveToRuns();
  }

  synchronized void exhaust(MorselQueue<BatchCopy> producer) {
    producer.exhaust();
    news.release();
    moveToRuns();
  }

  synchronized boolean isPhaseRead() {
    return producers.stream().allMatch(MorselQueue::isExhausted);
  }

  /**
   * Whether the producer should read more now. The earliest producer waits only for an encoder that
   * is at work, so the load always moves.
   */
  synchronized boolean mayRead(MorselQueue<BatchCopy> producer) {
    return !producer.isExhausted()
        && (!crowded
            || (producer.size() == 0 && unfinished.stream().noneMatch(PendingSegment::isClaimed)));
  }

  /** Waits briefly for another worker to make progress. */
  void pause() {
    if (Uninterruptibles.tryAcquireUninterruptibly(news, POLL_INTERVAL)) {
      news.drainPermits();
    }
    context.checkCancelled();
    synchronized (this) {
      moveToRuns();
    }
  }

  /**
   * Encodes the waiting rows of one run that no other worker has, and says whether there was one.
   */
  boolean encodeSome() {
    PendingSegment run = claim();
    if (run == null) {
      return false;
    }
    while (true) {
      PendingSegment.Slice slice;
      synchronized (this) {
        slice = run.poll();
        if (slice == null && !run.isEnded()) {
          run.unclaim();
          return true;
        }
      }
      if (slice == null) {
        run.finish();
        synchronized (this) {
          unfinished.remove(run);
        }
        return true;
      }
      context.checkCancelled();
      run.encode(slice, newWriter);
      recycle(slice);
    }
  }

  private synchronized void recycle(PendingSegment.Slice slice) {
    if (slice.isWhole()) {
      spares.add(slice.copy());
      spareBytes += slice.bytes();
    }
    account(-slice.bytes());
  }

  /** The segments of a large input, in order, once every phase has been read. */
  List<Segment> finishSegments() {
    synchronized (this) {
      unfinished.forEach(PendingSegment::end);
    }
    boolean more = true;
    while (more) {
      more = encodeSome();
    }
    memory.close();
    return runs.stream().flatMap(run -> run.segments().stream()).toList();
  }

  /** The batches of an input that stayed small, in order. They all lie whole in the first run. */
  synchronized List<Batch> finishBatches() {
    List<Batch> batches = new ArrayList<>();
    for (PendingSegment run : runs) {
      for (PendingSegment.Slice slice = run.poll(); slice != null; slice = run.poll()) {
        batches.add(slice.copy().batch());
      }
    }
    memory.close();
    return batches;
  }

  private synchronized @Nullable PendingSegment claim() {
    for (PendingSegment run : unfinished) {
      if (large && run.claim()) {
        return run;
      }
    }
    return null;
  }

  /** Passes on the batches that no earlier row can still precede. */
  private void moveToRuns() {
    for (BatchCopy next = MorselQueue.pollEarliest(producers);
        next != null;
        next = MorselQueue.pollEarliest(producers)) {
      cut(next);
    }
  }

  private void cut(BatchCopy copy) {
    Batch batch = copy.batch();
    int from = 0;
    while (from < batch.size()) {
      if (runs.isEmpty() || runs.get(runs.size() - 1).isEnded()) {
        PendingSegment fresh = new PendingSegment(context.memory().newReservation());
        runs.add(fresh);
        unfinished.add(fresh);
      }
      PendingSegment run = runs.get(runs.size() - 1);
      int count = Math.min(batch.size() - from, run.room());
      run.add(new PendingSegment.Slice(copy, from, count));
      from += count;
    }
  }

  /**
   * A run for each worker is all that can be of use. When crowded, a producer keeps just one batch.
   */
  private void account(long bytes) {
    heldBytes += bytes;
    news.release();
    if (!fits(heldBytes + spareBytes)) {
      spares.clear();
      spareBytes = 0;
    }
    crowded = !fits(heldBytes + spareBytes);
  }

  private boolean fits(long bytes) {
    return bytes <= PendingSegment.MAX_BYTES * context.threads() && memory.tryResize(bytes);
  }
}
