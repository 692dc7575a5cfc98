package io.ogive.exec.spill;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Selections;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.ConcatenatedStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are written once and then read any number of times. The first stay in memory, and from
 * the first refusal on the rest go to a file, so one writer's order is kept.
 */
public final class RowStore implements AutoCloseable {

  private final List<Type> types;
  private final OperatorContext context;
  private final long guaranteedBytes;
  private final Reservation memory;
  private final List<Batch> resident = new ArrayList<>();
  private volatile @Nullable SpillFile overflow;

  public RowStore(List<Type> types, OperatorContext context) {
    this(types, 0, context);
  }

  /** The first {@code guaranteedBytes} of rows are required memory, and so never spill. */
  public RowStore(List<Type> types, long guaranteedBytes, OperatorContext context) {
    this.guaranteedBytes = guaranteedBytes;
    this.types = types;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  /** Copies the rows. Safe for many threads. */
  public void add(Batch batch) {
    add(batch, Selections.identity(batch.size()), batch.size());
  }

  /** Copies the first {@code count} selected rows. */
  public void add(Batch batch, int[] selection, int count) {
    SpillFile file = overflow;
    if (file == null) {
      BatchBuilder copy = new BatchBuilder(types);
      if (Selections.isIdentity(selection)) {
        copy.append(batch, 0, count);
      } else {
        copy.append(batch, selection, count);
      }
      file = keepOrOverflow(copy);
    }
    if (file != null) {
      file.write(batch, selection, count);
      context.metrics().addRowsSpilled(count);
    }
  }

  private synchronized @Nullable SpillFile keepOrOverflow(BatchBuilder rows) {
    if (overflow == null) {
      long bytes = rows.retainedBytes() + Reservation.VECTOR_OVERHEAD_BYTES * (types.size() + 1L);
      if (reserve(memory.bytes() + bytes)) {
        resident.add(rows.build());
      } else {
        memory.require(memory.bytes() + SpillFile.WRITER_BYTES);
        overflow = context.newSpillFile(types);
      }
    }
    return overflow;
  }

  private boolean reserve(long total) {
    if (total > guaranteedBytes) {
      return memory.tryResize(total);
    }
    memory.require(total);
    return true;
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

  /** The rows that are in memory, which are all of them unless the store has spilled. */
  public List<Batch> resident() {
    return Collections.unmodifiableList(resident);
  }

  /**
   * One pass on the calling thread. If the store has spilled, the caller reserves {@link
   * SpillFile#READER_BYTES} for it.
   */
  public Operator reader() {
    Iterator<Batch> first = resident.iterator();
    SpillFile file = overflow;
    Operator rest = file == null ? () -> null : file.reader()::next;
    return () -> first.hasNext() ? first.next() : rest.next();
  }

  /** Forgets the rows. The store can be filled again. */
  @Override
  public void close() {
    try (memory;
        SpillFile unused = overflow) {
      resident.clear();
      overflow = null;
    }
  }
}
