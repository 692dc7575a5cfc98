package io.ogive.exec.write;

import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.SegmentWriter;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Consecutive rows of a load that become one segment. Its {@link LoadQueue}'s lock guards it. */
final class PendingSegment {
  /** Bounds the rows that must pile up before a second worker can encode. */
  static final long MAX_BYTES = 32 << 20;

  /** Some rows of a batch. One that straddles two runs has a slice in each. */
  record Slice(BatchCopy copy, int from, int count) {
    /** The memory that is freed once the rows are encoded. */
    long bytes() {
      return from + count == copy.batch().size() ? copy.bytes() : 0;
    }

    boolean isWhole() {
      return count == copy.batch().size();
    }
  }

  private final Queue<Slice> waiting = new ArrayDeque<>();
  private int rows;
  private long bytes;
  private boolean ended;
  private boolean claimed;

  // These belong to whichever worker has claimed the run.
  private @Nullable SegmentWriter writer;
  private final Reservation memory;
  private @Nullable List<Segment> segments;

  PendingSegment(Reservation memory) {
    this.memory = memory;
  }

  /** How many more rows it takes. One that is large enough ends with its current chunk. */
  int room() {
    return bytes < MAX_BYTES ? Segment.MAX_ROWS - rows : -rows & (Batch.MAX_ROWS - 1);
  }

  void add(Slice slice) {
    waiting.add(slice);
    rows += slice.count();
    bytes += slice.copy().rowBytes() * slice.count() / slice.copy().batch().size();
    ended = room() == 0;
  }

  void end() {
    ended = true;
  }

  boolean isEnded() {
    return ended;
  }

  boolean isClaimed() {
    return claimed;
  }

  /** Gives the run to the caller if it has work and no worker. */
  boolean claim() {
    if (claimed || (waiting.isEmpty() && !ended)) {
      return false;
    }
    claimed = true;
    return true;
  }

  void unclaim() {
    claimed = false;
  }

  @Nullable Slice poll() {
    return waiting.poll();
  }

  /** Called without the lock, by the worker that has claimed the run. */
  void encode(Slice slice, Supplier<SegmentWriter> newWriter) {
    if (writer == null) {
      writer = newWriter.get();
    }
    writer.append(slice.copy().batch(), slice.from(), slice.count());
    memory.require(writer.retainedBytes());
  }

  /** Likewise, after the last slice. */
  void finish() {
    segments = Objects.requireNonNull(writer).finish();
    writer = null;
    memory.close();
  }

  List<Segment> segments() {
    return Objects.requireNonNull(segments);
  }
}
