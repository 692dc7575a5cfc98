package io.ogive.exec.sort;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import java.util.List;

/** A run in a spill file. */
final class DiskRun implements SortedRun {
  private final SpillFile file;

  private DiskRun(SpillFile file) {
    this.file = file;
  }

  /** Writes rows that are in order, and stops once it has at least {@code wanted}. */
  static DiskRun write(Operator sorted, long wanted, List<Type> types, OperatorContext context) {
    SpillFile file = context.newSpillFile(types);
    try (Reservation buffer = context.memory().newReservation()) {
      buffer.require(SpillFile.WRITER_BYTES);
      long written = 0;
      for (Batch batch = sorted.next();
          batch != null;
          batch = written < wanted ? sorted.next() : null) {
        context.checkCancelled();
        file.write(batch);
        written += batch.size();
      }
      file.finishWriting();
      context.metrics().addRowsSpilled(written);
      return new DiskRun(file);
    } catch (RuntimeException failure) {
      file.close();
      throw failure;
    }
  }

  @Override
  public long rows() {
    return file.rows();
  }

  @Override
  public Operator read() {
    return file.reader()::next;
  }

  @Override
  public long readerBytes() {
    return SpillFile.READER_BYTES;
  }

  @Override
  public void close() {
    file.close();
  }
}
