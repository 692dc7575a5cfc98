package io.ogive.exec.spill;

import com.google.common.primitives.Ints;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a spill file once. Workers take turns at one reader, so that its memory is held once. */
public final class SpillScanStage implements Stage {
  /** Fewer rows than this do not repay another worker. */
  private static final int ROWS_PER_WORKER = 8 * Batch.MAX_ROWS;

  private final SpillFile file;
  private final List<Type> types;
  private final OperatorContext context;
  private final Reservation memory;
  private @Nullable SpillReader reader;

  public SpillScanStage(SpillFile file, List<Type> types, OperatorContext context) {
    this.file = file;
    this.types = types;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  @Override
  public boolean nextPhase() {
    if (reader != null) {
      return false;
    }
    memory.require(SpillFile.READER_BYTES);
    reader = file.reader();
    return true;
  }

  @Override
  public int parallelism() {
    return Ints.saturatedCast(1 + file.rows() / ROWS_PER_WORKER);
  }

  @Override
  public Operator newWorker(int worker) {
    BatchBuilder copy = new BatchBuilder(types);
    return () -> {
      context.checkCancelled();
      return read(copy);
    };
  }

  private synchronized @Nullable Batch read(BatchBuilder copy) {
    Batch batch = Objects.requireNonNull(reader).next();
    if (batch == null) {
      return null;
    }
    copy.clear();
    copy.append(batch);
    return copy.view();
  }

  @Override
  public void close() {
    reader = null;
    memory.close();
  }
}
