package io.ogive.exec.write;

import com.google.common.collect.AbstractIterator;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One worker's share of an update's values, set apart by the segment of the row that they are for.
 * The tail counts as the segment after the last. Each row ends with its id.
 */
final class NewValues implements Consumer<Batch>, AutoCloseable {
  /** A batch of long text ends at this size. */
  private static final int BATCH_BYTES = 8 << 20;

  private record Range(long from, long to) {}

  /** The rows for one segment: some ranges of the spill file, then some batches. */
  private final class Part {
    private final List<Range> spilled = new ArrayList<>();
    private final List<Batch> batches = new ArrayList<>();
    private BatchBuilder open = new BatchBuilder(types);
    private long rows;
    private long bytes;

    void append(Batch batch, int from, int count) {
      if (open.size() + count > Batch.MAX_ROWS || open.retainedBytes() > BATCH_BYTES) {
        seal();
      }
      long before = open.retainedBytes();
      open.append(batch, from, count);
      long added = open.retainedBytes() - before;
      rows += count;
      bytes += added;
      heldBytes += added;
    }

    void seal() {
      if (open.size() > 0) {
        batches.add(open.build());
        open = new BatchBuilder(types);
      }
    }

    void spillTo(SpillFile target) {
      seal();
      if (!batches.isEmpty()) {
        long from = target.position();
        for (Batch batch : batches) {
          target.write(batch);
          context.metrics().addRowsSpilled(batch.size());
        }
        spilled.add(new Range(from, target.position()));
        batches.clear();
      }
    }
  }

  private final StoredTable table;
  private final List<Type> types;
  private final OperatorContext context;
  private final Reservation memory;
  private final Map<Integer, Part> parts = new HashMap<>();
  private long heldBytes;
  private @Nullable SpillFile file;

  NewValues(StoredTable table, List<Type> types, OperatorContext context) {
    this.table = table;
    this.types = types;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  @Override
  public void accept(Batch batch) {
    long[] ids = ((LongVector) batch.column(types.size() - 1)).values();
    List<StoredSegment> segments = table.segments();
    for (int from = 0, to = 1; from < batch.size(); from = to++) {
      boolean inTail = ids[from] >= table.firstTailRowId();
      int segment = inTail ? segments.size() : StoredSegment.find(segments, ids[from]);
      long first = inTail ? table.firstTailRowId() : segments.get(segment).firstRowId();
      long end = inTail ? Long.MAX_VALUE : first + segments.get(segment).rows();
      while (to < batch.size() && ids[to] >= first && ids[to] < end) {
        to++;
      }
      parts.computeIfAbsent(segment, unused -> new Part()).append(batch, from, to - from);
    }
    // Half of the memory is left for the writing that follows.
    if (heldBytes > SpillFile.WRITER_BYTES
        && (heldBytes > context.memory().allowance() / (2L * context.threads())
            || !memory.tryResize(heldBytes))) {
      spill();
    }
  }

  private void spill() {
    SpillFile target = file == null ? context.newSpillFile(types) : file;
    file = target;
    parts.values().forEach(part -> part.spillTo(target));
    heldBytes = 0;
    memory.require(SpillFile.WRITER_BYTES);
  }

  /** Called once, after the last row. Any thread may then read. */
  void finish() {
    parts.values().forEach(Part::seal);
    if (file != null) {
      spill();
      file.finishWriting();
      memory.close();
    }
  }

  Set<Integer> segments() {
    return parts.keySet();
  }

  long rows(int segment) {
    Part part = parts.get(segment);
    return part == null ? 0 : part.rows;
  }

  /** About the memory that a segment's rows take. */
  long bytes(int segment) {
    Part part = parts.get(segment);
    return part == null ? 0 : part.bytes;
  }

  /** A segment's rows, as they came. A batch is valid until the iterator is next asked anything. */
  Iterator<Batch> read(int segment) {
    Part part = parts.get(segment);
    if (part == null || file == null) {
      return part == null ? Collections.emptyIterator() : part.batches.iterator();
    }
    SpillReader reader = file.reader();
    Iterator<Range> ranges = part.spilled.iterator();
    reader.seek(0, 0);
    return new AbstractIterator<>() {
      @Override
      protected @Nullable Batch computeNext() {
        Batch batch = reader.next();
        while (batch == null && ranges.hasNext()) {
          Range range = ranges.next();
          reader.seek(range.from(), range.to());
          batch = reader.next();
        }
        return batch == null ? endOfData() : batch;
      }
    };
  }

  @Override
  public void close() {
    try (memory;
        SpillFile unused = file) {
      parts.clear();
    }
  }
}
