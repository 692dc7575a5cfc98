package io.ogive.exec.spill;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.ConcatenatedStage;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are written once and then read any number of times. The first stay in memory, and from
 * the first refusal on the rest go to a file, so one writer's order is kept.
 */
public final class RowStore implements AutoCloseable {

  private final List<Type> types;
  private final OperatorContext context;
  private final Reservation memory;
  private final List<Batch> resident = new ArrayList<>();
  private volatile @Nullable SpillFile overflow;

  public RowStore(List<Type> types, OperatorContext context) {
    this.types = types;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  /** Copies the rows. Safe for many threads. */
  public void add(Batch batch) {
    SpillFile file = overflow;
    if (file == null) {
      BatchBuilder copy = new BatchBuilder(types);
      copy.append(batch);
      file = keepOrOverflow(copy);
    }
    if (file != null) {
      file.write(batch);
      context.metrics().addRowsSpilled(batch.size());
    }
  }

  private synchronized @Nullable SpillFile keepOrOverflow(BatchBuilder rows) {
    if (overflow == null) {
      long bytes = rows.retainedBytes() + Reservation.VECTOR_OVERHEAD_BYTES * (types.size() + 1L);
      if (memory.tryResize(memory.bytes() + bytes)) {
        resident.add(rows.build());
      } else {
        memory.require(memory.bytes() + SpillFile.WRITER_BYTES);
        overflow = context.newSpillFile(types);
      }
    }
    return overflow;
  }

  /** Called once, between the last write and the first read. */
  public void finishWriting() {
    SpillFile file = overflow;
    if (file != null) {
      file.finishWriting();
      memory.require(memory.bytes() - SpillFile.WRITER_BYTES);
    }
  }

  public boolean hasSpilled() {
    return overflow != null;
  }

  public boolean isEmpty() {
    return resident.isEmpty() && overflow == null;
  }

  /** One pass over the rows, whose buffers the reader pays for. */
  public Stage read(OperatorContext reader) {
    SpillFile file = overflow;
    Stage first = new BatchesStage(resident);
    return file == null
        ? first
        : new ConcatenatedStage(List.of(first, new SpillScanStage(file, types, reader)));
  }

  @Override
  public void close() {
    try (memory;
        SpillFile unused = overflow) {
      resident.clear();
    }
  }
}
