package io.ogive.exec.sort;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Selections;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Partitioning;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the rows of each partition, but not the partitions. Rows are dealt to <em>shares</em> by
 * the hash of their partition, and each share is sorted and read by one worker. So all workers have
 * rows to give, and a share that fits in memory is never merged.
 */
public final class PartitionSort implements Stage, ShareSort {
  /** So that one large partition leaves the other workers several shares to take. */
  private static final int SHARES_PER_WORKER = 4;

  /** Enough for the readers of the widest merge. */
  private static final long LEAST_BYTES_PER_SHARE = 4 << 20;

  /** Fewer rows are sorted sooner than they are dealt. */
  private static final int FEWEST_ROWS = 16 * Batch.MAX_ROWS;

  private final Stage input;
  private final ColumnPicker picker;
  private final ColumnPicker partition;
  private final RowOrder order;
  private final OperatorContext context;
  private final List<RunSorter> shares;
  private final AtomicInteger nextShare = new AtomicInteger();
  private final LongAdder dealtRows = new LongAdder();
  private boolean started;

  /** Whether so many rows gain from this sort, and there is memory for it. */
  public static boolean pays(double rows, OperatorContext context) {
    return context.threads() > 1 && rows >= FEWEST_ROWS && shareCount(context, 1) > 1;
  }

  /** How many shares to make for each of some sorts that are read side by side. */
  public static int shareCount(OperatorContext context, int sorts) {
    long affordable = context.memory().allowance() / (sorts * LEAST_BYTES_PER_SHARE);
    return (int) Math.max(1, Math.min((long) SHARES_PER_WORKER * context.threads(), affordable));
  }

  /**
   * Takes over the input.
   *
   * @param keys which start with the partition's columns
   * @param columns those of the sorted rows, the keys among them
   * @param shareCount in sorts that agree on it, equal partitions get the same share
   */
  public PartitionSort(
      Stage input,
      List<Column> inputColumns,
      List<Column> partition,
      List<SortKey> keys,
      List<Column> columns,
      int shareCount,
      OperatorContext context) {
    this.input = input;
    this.picker = new ColumnPicker(columns, inputColumns);
    this.partition = new ColumnPicker(partition, inputColumns);
    this.order = new RowOrder(keys, columns);
    this.context = context;
    this.shares =
        Stream.generate(() -> new RunSorter(order, RunSorter.ALL_ROWS, context))
            .limit(shareCount)
            .toList();
  }

  @Override
  public boolean nextPhase() {
    if (started) {
      return false;
    }
    sort(Long.MAX_VALUE);
    return true;
  }

  @Override
  public long sort(long mostResidentBytes) {
    started = true;
    context.drainWithinMemory(input, Partitioner::new);
    // Once anything is on disk, memory serves better as the merges' buffers.
    if (shares.stream().anyMatch(RunSorter::hasSpilled)
        || shares.stream().mapToLong(RunSorter::residentBytes).sum() > mostResidentBytes) {
      context.forEachTask(shares.size(), share -> shares.get(share).spill());
    }
    return dealtRows.sum();
  }

  @Override
  public int parallelism() {
    return shares.size();
  }

  @Override
  public Operator newWorker(int worker) {
    return new ShareReader(nextShare, shares.size(), this::share);
  }

  @Override
  public Operator share(int share) {
    return new Merge(shares.get(share));
  }

  @Override
  public void close() {
    try (input) {
      shares.forEach(RunSorter::close);
    }
  }

  /** One worker's way into the shares. */
  private final class Partitioner implements Consumer<Batch> {
    private final long[] hashes = new long[Batch.MAX_ROWS];
    private final long[] scratch = new long[Batch.MAX_ROWS];
    private final List<Gatherer> gatherers = Gatherer.forColumns(order.types().size());

    @Override
    public void accept(Batch batch) {
      Hashing.hash(partition.pick(batch).columns(), batch.size(), hashes, scratch);
      Partitioning dealt =
          Partitioning.byHash(
              hashes, Selections.identity(batch.size()), batch.size(), shares.size());
      dealtRows.add(batch.size());
      Batch rows = picker.pick(batch);
      for (int share = 0; share < shares.size(); share++) {
        int[] selection = dealt.rowsOf(share);
        if (selection.length > 0) {
          Batch own = Gatherer.gather(gatherers, rows, selection, selection.length);
          RunSorter sorter = shares.get(share);
          synchronized (sorter) {
            sorter.accept(own);
          }
        }
      }
    }
  }

  /** Sorts what is left of a share, and merges its runs. */
  private final class Merge implements Operator {
    private final RunSorter share;
    private final List<SortedRun> runs = new ArrayList<>();
    private Operator merged = () -> null;

    Merge(RunSorter share) {
      this.share = share;
    }

    @Override
    public void open() {
      runs.addAll(share.finish());
      RunMerger.reduce(runs, order, RunSorter.ALL_ROWS, context);
      merged = new RunMerger(runs, order, context);
      merged.open();
    }

    @Override
    public @Nullable Batch next() {
      return merged.next();
    }

    @Override
    public void close() {
      try (Operator unused = merged) {
        runs.forEach(SortedRun::close);
        runs.clear();
      }
    }
  }
}
