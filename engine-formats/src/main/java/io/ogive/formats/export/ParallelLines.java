package io.ogive.formats.export;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.formats.compression.ByteSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spells batches on all workers, in rounds, and writes them in their order. The lines of one round
 * are written while those of the next are spelled.
 */
final class ParallelLines {
  /** Enough that the workers seldom wait for each other. */
  private static final int BATCHES_PER_WORKER = 8;

  /** A round's rows, its lines, and the lines of the round before. */
  private static final int COPIES = 4;

  private static final long MOST_ROUND_BYTES = 16 << 20;

  private final CsvLines lines;
  private final List<Type> types;
  private final OutputStream out;
  private final OperatorContext context;
  private final Reservation memory;

  // The arrays of these serve one round after another.
  private final List<BatchBuilder> held = new ArrayList<>();
  private List<ByteSink> spelled = new ArrayList<>();
  private List<ByteSink> unwritten = new ArrayList<>();

  private int heldCount;
  private long heldBytes;
  private @Nullable IOException failure;

  ParallelLines(CsvLines lines, List<Type> types, OutputStream out, OperatorContext context) {
    this.lines = lines;
    this.types = types;
    this.out = out;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  /** Takes a copy of the batch, or says that it has no memory for one. */
  boolean offer(Batch batch) throws IOException {
    long bytes = batch.textBytes(0, batch.size()) + (long) batch.size() * types.size() * Long.BYTES;
    if (heldCount > 0
        && (heldCount == BATCHES_PER_WORKER * context.threads() || !reserve(heldBytes + bytes))) {
      runRound();
    }
    if (!reserve(heldBytes + bytes)) {
      return false;
    }
    if (heldCount == held.size()) {
      held.add(new BatchBuilder(types));
    }
    held.get(heldCount++).append(batch);
    heldBytes += bytes;
    return true;
  }

  /** The query's own operators need most of the memory. */
  private boolean reserve(long bytes) {
    long total = COPIES * bytes;
    return total <= memory.bytes()
        || (bytes <= MOST_ROUND_BYTES
            && total <= context.memory().allowance() / 4
            && memory.tryResize(total));
  }

  /** Writes all that it has taken. */
  void flush() throws IOException {
    if (heldCount > 0) {
      runRound();
    }
    writeUnwritten();
  }

  private void runRound() throws IOException {
    while (spelled.size() < heldCount) {
      spelled.add(new ByteSink());
    }
    context.forEachTask(heldCount + 1, this::runTask);
    if (failure != null) {
      throw failure;
    }
    List<ByteSink> emptied = unwritten;
    unwritten = spelled;
    spelled = emptied;
    heldCount = 0;
    heldBytes = 0;
    // Batches of uneven size would in time make every array large.
    if (held.stream().mapToLong(BatchBuilder::retainedBytes).sum() > memory.bytes() / 2) {
      writeUnwritten();
      List.of(held, spelled, unwritten).forEach(List::clear);
    }
  }

  private void runTask(int task) {
    if (task > 0) {
      lines.write(held.get(task - 1).view(), spelled.get(task - 1));
      held.get(task - 1).clear();
      return;
    }
    try {
      writeUnwritten();
    } catch (IOException e) {
      failure = e;
    }
  }

  private void writeUnwritten() throws IOException {
    for (ByteSink text : unwritten) {
      out.write(text.bytes(), 0, text.size());
      text.truncate(0);
    }
  }
}
