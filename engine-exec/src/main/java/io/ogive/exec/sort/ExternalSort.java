package io.ogive.exec.sort;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All rows of a stage in order, as a stage with one phase and one worker. All workers make runs,
 * and merge them if they are long and in memory. Otherwise the consumer's thread does.
 */
public final class ExternalSort implements Stage, ShareSort {
  private final Stage input;
  private final ColumnPicker picker;
  private final List<Column> columns;
  private final RowOrder order;
  private final long wanted;
  private final OperatorContext context;
  private final List<RunSorter> sorters = new ArrayList<>();
  private final List<SortedRun> runs = new ArrayList<>();
  private @Nullable TopNFilter filter;
  private boolean started;

  /**
   * Sorts when the first phase is asked for.
   *
   * @param carried the input's columns that are needed beside the keys
   * @param wanted see {@link RunSorter}; more rows may be returned, but only these are right
   */
  public ExternalSort(
      Stage input,
      List<Column> inputColumns,
      List<SortKey> keys,
      List<Column> carried,
      long wanted,
      OperatorContext context) {
    this.input = input;
    this.columns =
        Stream.concat(carried.stream(), keys.stream().map(SortKey::column)).distinct().toList();
    this.picker = new ColumnPicker(columns, inputColumns);
    this.order = new RowOrder(keys, columns);
    this.wanted = wanted;
    this.context = context;
  }

  /** Lets the input drop the rows that can no longer be among those wanted. */
  void filterInput() {
    filter = new TopNFilter(order.firstKey());
    input.pushRuntimeFilter(columns.get(order.firstKey().column()), filter);
  }

  /** The columns of the sorted rows: those carried, and the keys. */
  public List<Column> columns() {
    return columns;
  }

  @Override
  public boolean nextPhase() {
    if (started) {
      return false;
    }
    sort(Long.MAX_VALUE);
    return true;
  }

  /** Opens the phase in place of {@link #nextPhase}. */
  @Override
  public long sort(long mostResidentBytes) {
    started = true;
    context.drainWithinMemory(input, this::newSink);
    // Once anything is on disk, memory serves better as buffers of a wide merge.
    boolean spilled =
        sorters.stream().anyMatch(RunSorter::hasSpilled)
            || sorters.stream().mapToLong(RunSorter::residentBytes).sum()
                > Math.max(mostResidentBytes, RunSorter.UNRESERVED_BYTES);
    List<List<SortedRun>> finished =
        new ArrayList<>(Collections.nCopies(sorters.size(), List.of()));
    try {
      context.forEachTask(
          sorters.size(),
          worker -> {
            if (spilled) {
              sorters.get(worker).spill();
            }
            finished.set(worker, sorters.get(worker).finish());
          });
    } finally {
      finished.forEach(runs::addAll);
    }
    RunMerger.reduce(runs, order, wanted, context);
    return runs.stream().mapToLong(SortedRun::rows).sum();
  }

  private Consumer<Batch> newSink() {
    RunSorter sorter = new RunSorter(order, wanted, context);
    sorters.add(sorter);
    sorter.reportTo(filter);
    if (input instanceof SizedInput sized) {
      sorter.expect(sized.expectedRows());
    }
    return batch -> sorter.accept(picker.pick(batch));
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Operator newWorker(int worker) {
    return share(0);
  }

  /** There is one share. */
  @Override
  public Operator share(int share) {
    return SlicedMerge.pays(runs, context)
        ? new BatchStream(new SlicedMerge(runs, order, context), order.types(), context)
        : new RunMerger(runs, order, context);
  }

  @Override
  public void close() {
    try (input) {
      sorters.forEach(RunSorter::close);
      runs.forEach(SortedRun::close);
      runs.clear();
    }
  }
}
