package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges sorted runs into one stream.
 *
 * <p>It works in rounds, not row by row. Of the batches at the heads of the runs, one ends first.
 * No unread row comes before its last, so all rows up to that one are found by binary search, put
 * together and radix sorted. Every round uses up at least that batch.
 */
public final class RunMerger implements Operator {
  /** With more runs, the searches of a round would cost as much as sorting its rows. */
  private static final int MOST_RUNS = 64;

  /**
   * Beside each reader's buffer, as much is set aside for its rows in a round, if it can be had.
   */
  private static final int BUFFERS_PER_RUN = 2;

  private final List<SortedRun> runs;
  private final RowOrder order;
  private final OperatorContext context;
  private final Reservation memory;
  private final List<Cursor> cursors = new ArrayList<>();
  private final BatchBuilder round;
  private final List<Gatherer> gatherers;
  private Operator output = () -> null;

  /** Merges the runs in one pass. They stay the caller's to close. */
  public RunMerger(List<SortedRun> runs, RowOrder order, OperatorContext context) {
    this.runs = List.copyOf(runs);
    this.order = order;
    this.context = context;
    this.memory = context.memory().newReservation();
    this.round = new BatchBuilder(order.types());
    this.gatherers = Gatherer.forColumns(order.types().size());
  }

  /**
   * Replaces the shortest runs of the list by their merge, on disk, until one pass over the rest
   * fits in memory. Rows past the first {@code wanted} may be dropped.
   */
  public static void reduce(
      List<SortedRun> runs, RowOrder order, long wanted, OperatorContext context) {
    // Half of the allowance is left to the operators that consume the merge.
    long affordable = context.memory().allowance() / 2 / BUFFERS_PER_RUN / SpillFile.READER_BYTES;
    int fanIn = (int) Math.max(2, Math.min(MOST_RUNS, affordable));
    while (runs.stream().filter(run -> run.readerBytes() > 0).count() > fanIn) {
      runs.sort(Comparator.comparingLong(SortedRun::rows));
      // The first merge takes only what makes every later one full, which rewrites the fewest rows.
      List<SortedRun> shortest = runs.subList(0, (runs.size() - 2) % (fanIn - 1) + 2);
      SortedRun merged;
      try (RunMerger merger = new RunMerger(shortest, order, context)) {
        merger.open();
        merged = DiskRun.write(merger, wanted, order.types(), context);
      }
      shortest.forEach(SortedRun::close);
      shortest.clear();
      runs.add(merged);
    }
  }

  @Override
  public void open() {
    long readers = runs.stream().mapToLong(SortedRun::readerBytes).sum();
    if (!memory.tryResize(BUFFERS_PER_RUN * readers)) {
      memory.require(readers);
    }
    runs.forEach(run -> add(run.read()));
  }

  /** Adds sorted rows, none of which comes before a row that has been returned. */
  void add(Operator sorted) {
    cursors.add(new Cursor(sorted));
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = output.next();
    if (batch != null) {
      return batch;
    }
    context.checkCancelled();
    cursors.removeIf(cursor -> !cursor.fill());
    return cursors.isEmpty() ? null : nextRound();
  }

  private @Nullable Batch nextRound() {
    Cursor first = cursors.get(0);
    for (Cursor cursor : cursors) {
      if (order.compare(cursor.batch, cursor.last(), first.batch, first.last()) < 0) {
        first = cursor;
      }
    }
    round.clear();
    for (Cursor cursor : cursors) {
      if (cursor != first) {
        cursor.moveTo(round, endOfRound(cursor, first));
      }
    }
    if (round.size() == 0 && first.position == 0) {
      first.position = first.batch.size();
      return first.batch;
    }
    first.moveTo(round, first.batch.size());
    Batch rows = round.view();
    output = new PermutedRows(rows, order.sort(rows), rows.size(), gatherers);
    return output.next();
  }

  /** The first of a cursor's rows that does not come before the last of {@code bound}'s batch. */
  private int endOfRound(Cursor cursor, Cursor bound) {
    int low = cursor.position;
    int high = cursor.batch.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (order.compare(cursor.batch, middle, bound.batch, bound.last()) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public void close() {
    cursors.clear();
    memory.close();
  }

  /** The unmerged rows of one run. */
  private static final class Cursor {
    private final Operator reader;
    private Batch batch = new Batch(List.of(), 0);
    private int position;

    Cursor(Operator reader) {
      this.reader = reader;
    }

    /** Reads a batch if this one is used up, and says whether rows remain. */
    boolean fill() {
      if (position == batch.size()) {
        Batch next = reader.next();
        if (next == null) {
          return false;
        }
        batch = next;
        position = 0;
      }
      return true;
    }

    int last() {
      return batch.size() - 1;
    }

    void moveTo(BatchBuilder target, int end) {
      target.append(batch, position, end - position);
      position = end;
    }
  }
}
