package io.ogive.exec.sort;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Merges runs in memory on all workers. Rows at even steps of the longest run cut every run into
 * slices, and each slice is merged by itself. The slices are the morsels, so whoever restores the
 * order of those has the sorted rows.
 */
final class SlicedMerge implements Stage {
  /** A worker can hold this many rows while it waits for the slices before its own. */
  private static final int ROWS_PER_SLICE = 6 * Batch.MAX_ROWS;

  /** Fewer slices do not repay starting the workers. */
  private static final int FEWEST_SLICES = 8;

  private final List<MemoryRun> runs;
  private final MemoryRun longest;
  private final int slices;
  private final RowOrder order;
  private final OperatorContext context;
  private final AtomicInteger nextSlice = new AtomicInteger();
  private boolean started;

  /** The runs stay the caller's to close. */
  SlicedMerge(List<SortedRun> runs, RowOrder order, OperatorContext context) {
    this.runs = runs.stream().map(MemoryRun.class::cast).toList();
    this.longest = Collections.max(this.runs, Comparator.comparingLong(SortedRun::rows));
    this.slices = sliceCount(runs);
    this.order = order;
    this.context = context;
  }

  static boolean pays(List<SortedRun> runs, OperatorContext context) {
    return context.threads() > 1
        && runs.stream().allMatch(MemoryRun.class::isInstance)
        && sliceCount(runs) >= FEWEST_SLICES;
  }

  private static int sliceCount(List<SortedRun> runs) {
    return (int) (runs.stream().mapToLong(SortedRun::rows).sum() / ROWS_PER_SLICE);
  }

  @Override
  public boolean nextPhase() {
    boolean first = !started;
    started = true;
    return first;
  }

  @Override
  public int parallelism() {
    return slices;
  }

  @Override
  public Operator newWorker(int worker) {
    return new Operator() {
      private final RunMerger merger = new RunMerger(List.of(), order, context);
      private volatile int slice;

      @Override
      public @Nullable Batch next() {
        Batch batch = merger.next();
        while (batch == null) {
          slice = nextSlice.getAndIncrement();
          if (slice >= slices) {
            return null;
          }
          for (MemoryRun run : runs) {
            merger.add(run.read(start(run, slice), start(run, slice + 1)));
          }
          batch = merger.next();
        }
        return batch;
      }

      @Override
      public long morsel() {
        return slice;
      }

      @Override
      public void close() {
        merger.close();
      }
    };
  }

  private int start(MemoryRun run, int slice) {
    if (slice == 0 || slice == slices) {
      return slice == 0 ? 0 : (int) run.rows();
    }
    int cut = (int) (longest.rows() * slice / slices);
    return run.equals(longest) ? cut : run.countBefore(longest, cut, order);
  }

  @Override
  public void close() {}
}
