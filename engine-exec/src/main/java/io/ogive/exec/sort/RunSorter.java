package io.ogive.exec.sort;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one worker's rows into sorted runs. It collects rows while the budget allows, and writes
 * them to disk as a run when refused. It is given batches, finished once, and closed.
 */
public final class RunSorter implements Consumer<Batch>, AutoCloseable {
  /** For a sorter of which every row is wanted. */
  public static final long ALL_ROWS = Long.MAX_VALUE;

  /** A sorter may always hold as much as four vectors of a batch, so no run is absurdly short. */
  static final long UNRESERVED_BYTES = 64 << 10;

  /** Keeps every column of a run within one array. */
  public static final long MOST_RUN_BYTES = Integer.MAX_VALUE;

  private final RowOrder order;
  private final long wanted;
  private final OperatorContext context;
  private final List<SortedRun> runs = new ArrayList<>();
  private Reservation memory;
  private BatchBuilder buffer;
  private long bufferBytes;
  private @Nullable TopNThreshold threshold;
  private @Nullable TopNFilter filter;
  private int[] selection = {};
  private long[] words = {};

  /** Rows that cannot be among the first {@code wanted}, which is at least 1, may be dropped. */
  public RunSorter(RowOrder order, long wanted, OperatorContext context) {
    checkArgument(wanted > 0, "no rows are wanted");
    this.order = order;
    this.wanted = wanted;
    this.context = context;
    this.memory = context.memory().newReservation();
    this.buffer = new BatchBuilder(order.types());
  }

  /** Tells the filter, if there is one, whenever the last row that is wanted moves up. */
  void reportTo(@Nullable TopNFilter inputFilter) {
    filter = inputFilter;
  }

  /** Makes room for so many rows, if the memory to sort them can be had. */
  void expect(int rows) {
    if (reserve(
        (long) rows * (2L * Long.BYTES * order.types().size() + NormalizedKeySort.BYTES_PER_ROW))) {
      buffer.ensureCapacity(rows);
    }
  }

  @Override
  public void accept(Batch batch) {
    Batch rows = candidates(batch);
    if (rows.size() == 0) {
      return;
    }
    long bytes = bytesToSort(rows);
    if (!reserve(bufferBytes + bytes)) {
      spill();
      if (!reserve(bytes)) {
        runs.add(write(rows));
        return;
      }
    }
    buffer.append(rows);
    bufferBytes += bytes;
    // Waiting until half of the rows can go keeps the work per row constant.
    if (buffer.size() / 2 >= wanted) {
      dropUnwanted();
    }
  }

  /** Whether any run is on disk. */
  public boolean hasSpilled() {
    return !runs.isEmpty();
  }

  /** The memory taken by the rows that are not on disk. */
  long residentBytes() {
    return bufferBytes;
  }

  /** Ends the current run, writes it to disk and frees its memory. */
  public void spill() {
    if (buffer.size() > 0) {
      runs.add(write(buffer.view()));
    }
    clearBuffer();
    memory.close();
  }

  /**
   * Hands over the runs, which the caller closes. Rows not yet spilled stay in memory as the last.
   */
  public List<SortedRun> finish() {
    if (buffer.size() > 0) {
      Batch rows = buffer.build();
      runs.add(new MemoryRun(rows, order.sort(rows), kept(rows), memory));
      memory = context.memory().newReservation();
      clearBuffer();
    }
    List<SortedRun> finished = List.copyOf(runs);
    runs.clear();
    return finished;
  }

  /** The rows of a batch that may be wanted. */
  private Batch candidates(Batch batch) {
    Batch rows = batch;
    if (threshold != null) {
      if (selection.length < batch.size()) {
        selection = new int[batch.size()];
        words = new long[batch.size()];
      }
      int count = threshold.select(batch, selection, words);
      rows = count == 0 ? new Batch(batch.columns(), 0) : gather(batch, selection, count);
    }
    return rows.size() > wanted ? gather(rows, sortAndTighten(rows), kept(rows)) : rows;
  }

  private static Batch gather(Batch batch, int[] rows, int count) {
    return Gatherer.gather(Gatherer.forColumns(batch.columns().size()), batch, rows, count);
  }

  private void dropUnwanted() {
    Batch rows = buffer.view();
    int[] sorted = sortAndTighten(rows);
    clearBuffer();
    buffer.append(rows, sorted, kept(rows));
    bufferBytes = bytesToSort(buffer.view());
  }

  private DiskRun write(Batch rows) {
    Operator sorted =
        new PermutedRows(
            rows, sortAndTighten(rows), kept(rows), Gatherer.forColumns(rows.columns().size()));
    return DiskRun.write(sorted, wanted, order.types(), context);
  }

  /**
   * Sorts rows that will be kept, and moves the threshold up to the last of them that is wanted.
   */
  private int[] sortAndTighten(Batch rows) {
    int[] sorted = order.sort(rows);
    if (rows.size() >= wanted) {
      threshold = new TopNThreshold(order, rows, sorted[kept(rows) - 1]);
      if (filter != null) {
        filter.tighten(threshold.prefix());
      }
    }
    return sorted;
  }

  private int kept(Batch rows) {
    return (int) Math.min(rows.size(), wanted);
  }

  private void clearBuffer() {
    buffer = new BatchBuilder(order.types());
    bufferBytes = 0;
  }

  private boolean reserve(long bytes) {
    return bytes <= UNRESERVED_BYTES || (bytes <= MOST_RUN_BYTES && memory.tryResize(bytes));
  }

  /** The memory that these rows take in a sorter. */
  public static long bytesToSort(Batch rows) {
    return bytesToHold(rows) + (long) rows.size() * NormalizedKeySort.BYTES_PER_ROW;
  }

  /** The values count twice, because the arrays that hold them grow by doubling. */
  public static long bytesToHold(Batch rows) {
    long values = 0;
    for (Vector column : rows.columns()) {
      values += (long) rows.size() * Math.max(Long.BYTES, column.layout().rowBytes());
      values += column.byteCount(0, rows.size());
    }
    return 2 * values;
  }

  /** Drops whatever was not handed over. */
  @Override
  public void close() {
    runs.forEach(SortedRun::close);
    runs.clear();
    clearBuffer();
    memory.close();
  }
}
