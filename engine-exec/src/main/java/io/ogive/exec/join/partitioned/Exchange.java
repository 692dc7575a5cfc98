package io.ogive.exec.join.partitioned;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the routed rows of both inputs until their partitions are joined. When memory is refused
 * the largest queue goes to a file, which is finished at once, so that one write buffer serves any
 * number of queues. Safe for many threads.
 */
final class Exchange implements AutoCloseable {

  /** Rows up to this size always stay in memory, since a spill buffer would be larger. */
  private static final long SMALL_BYTES = SpillFile.WRITER_BYTES;

  private final OperatorContext context;
  private final Reservation memory;
  private final List<Queue> queues = new ArrayList<>();

  private record Chunk(Batch rows, long bytes) {}

  Exchange(OperatorContext context) {
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  synchronized Queue newQueue(List<Type> types) {
    Queue queue = new Queue(types);
    queues.add(queue);
    return queue;
  }

  private synchronized void admit(Queue queue, Chunk chunk) {
    queue.chunks.add(chunk);
    queue.bytes += chunk.bytes();
    queue.rows += chunk.rows().size();
    long total = memory.bytes() + chunk.bytes();
    while (!tryHold(total)) {
      Queue largest =
          queues.stream().max(Comparator.comparingLong(each -> each.bytes)).orElseThrow();
      total -= largest.bytes;
      largest.spill();
    }
  }

  /** Half of the operator's memory is left for the partitions' hash tables. */
  private boolean tryHold(long total) {
    if (total <= SMALL_BYTES) {
      memory.require(total);
      return true;
    }
    return total <= context.memory().allowance() / 2 && memory.tryResize(total);
  }

  private synchronized @Nullable Batch take(Queue queue) {
    Chunk chunk = queue.chunks.poll();
    if (chunk == null) {
      return null;
    }
    queue.bytes -= chunk.bytes();
    memory.require(memory.bytes() - chunk.bytes());
    return chunk.rows();
  }

  private synchronized void discard(Queue queue) {
    memory.require(Math.max(0, memory.bytes() - queue.bytes));
    queue.bytes = 0;
    queue.chunks.clear();
    queue.files.forEach(SpillFile::close);
    queue.files.clear();
  }

  @Override
  public synchronized void close() {
    try (memory) {
      queues.forEach(Queue::close);
    }
  }

  /** The rows of one side of one partition. Once all queues are filled, one worker reads it. */
  final class Queue extends SerialStage {
    private final List<Type> types;
    private final Deque<Chunk> chunks = new ArrayDeque<>();
    private final Deque<SpillFile> files = new ArrayDeque<>();
    private final Reservation bufferMemory = context.memory().newReservation();
    private @Nullable SpillReader reader;
    private long bytes;
    private long rows;

    private Queue(List<Type> types) {
      this.types = types;
    }

    /** Copies the selected rows. */
    void add(Batch batch, int[] selection, int count) {
      BatchBuilder copy = new BatchBuilder(types);
      copy.ensureCapacity(count);
      copy.append(batch, selection, count);
      long size = copy.retainedBytes() + (long) types.size() * Reservation.VECTOR_OVERHEAD_BYTES;
      admit(this, new Chunk(copy.view(), size));
    }

    long rows() {
      return rows;
    }

    private void spill() {
      try (bufferMemory) {
        bufferMemory.require(SpillFile.WRITER_BYTES);
        SpillFile file = context.newSpillFile(types);
        files.add(file);
        chunks.forEach(chunk -> file.write(chunk.rows()));
        file.finishWriting();
        context.metrics().addRowsSpilled(file.rows());
      }
      chunks.clear();
      bytes = 0;
    }

    @Override
    public Operator newWorker(int worker) {
      return () -> {
        context.checkCancelled();
        Batch batch = take(this);
        return batch == null ? read() : batch;
      };
    }

    private @Nullable Batch read() {
      while (!files.isEmpty()) {
        if (reader == null) {
          bufferMemory.require(SpillFile.READER_BYTES);
          reader = files.getFirst().reader();
        }
        Batch batch = reader.next();
        if (batch != null) {
          return batch;
        }
        reader = null;
        files.removeFirst().close();
      }
      return null;
    }

    @Override
    public void close() {
      reader = null;
      try (bufferMemory) {
        discard(this);
      }
    }
  }
}
