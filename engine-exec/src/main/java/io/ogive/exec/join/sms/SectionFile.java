package io.ogive.exec.join.sms;

import com.google.common.primitives.Ints;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Partitioning;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sort.RunSorter;
import io.ogive.exec.sort.SizedInput;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * All runs of one input, in one spill file. A section's rows are fetched from one run after
 * another, so the merge needs no buffer for each run, and never a second pass.
 */
final class SectionFile implements AutoCloseable {
  private final IntSupplier sections;
  private final OperatorContext context;
  private final SpillFile file;
  private final Reservation memory;

  /** By run, where each section starts in the file, and where the last ends. */
  private final List<long[]> runs = new ArrayList<>();

  private long bytesToSort;

  SectionFile(List<Type> types, IntSupplier sections, OperatorContext context) {
    this.sections = sections;
    this.context = context;
    this.file = context.newSpillFile(types);
    this.memory = context.memory().newReservation();
  }

  /** Adds a run, of any number of rows. */
  void write(Batch run) {
    long[] positions = new long[sections.getAsInt() + 1];
    Partitioning order =
        Partitioning.byHash(
            HashedJoinSpec.hashes(run),
            Selections.identity(run.size()),
            run.size(),
            positions.length - 1);
    memory.require(SpillFile.WRITER_BYTES);
    positions[0] = file.position();
    for (int section = 0; section + 1 < positions.length; section++) {
      context.checkCancelled();
      int[] rows = order.rowsOf(section);
      file.write(run, rows, rows.length);
      positions[section + 1] = file.position();
    }
    runs.add(positions);
    bytesToSort += RunSorter.bytesToSort(run);
    context.metrics().addRowsSpilled(run.size());
  }

  void finishWriting() {
    file.finishWriting();
    memory.close();
  }

  /** The memory that sorting all rows at once would take. */
  long bytesToSort() {
    return bytesToSort;
  }

  /** The rows of one section, in no order. Any number can be read at once. */
  Stage read(int section) {
    return new Section(section);
  }

  private final class Section extends SerialStage implements SizedInput {
    private final int section;
    private final Reservation buffer = context.memory().newReservation();
    private final Iterator<long[]> unread = runs.iterator();

    Section(int section) {
      this.section = section;
    }

    /** The mean, and an eighth more for chance. */
    @Override
    public int expectedRows() {
      return Ints.saturatedCast(file.rows() / sections.getAsInt() * 9 / 8);
    }

    @Override
    public Operator newWorker(int worker) {
      buffer.require(SpillFile.READER_BYTES);
      SpillReader reader = file.reader();
      reader.seek(0, 0);
      return () -> {
        Batch batch = reader.next();
        while (batch == null && unread.hasNext()) {
          long[] positions = unread.next();
          reader.seek(positions[section], positions[section + 1]);
          batch = reader.next();
        }
        return batch;
      };
    }

    @Override
    public void close() {
      buffer.close();
    }
  }

  @Override
  public void close() {
    try (memory) {
      runs.clear();
      file.close();
    }
  }
}
