package io.ogive.exec.pipeline;

import com.google.common.collect.Lists;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Returns batches that are already in memory, each as one morsel. */
public final class BatchesStage implements Stage {
  private final List<Batch> batches;
  private final AtomicInteger nextBatch = new AtomicInteger();
  private boolean started;

  /** Each batch has 1 to {@link Batch#MAX_ROWS} rows. */
  public BatchesStage(List<Batch> batches) {
    this.batches = batches;
  }

  public static BatchesStage ofRows(
      List<Type> types, List<? extends List<? extends @Nullable Object>> rows) {
    return new BatchesStage(
        Lists.partition(rows, Batch.MAX_ROWS).stream()
            .map(part -> Batch.ofRows(types, part))
            .toList());
  }

  @Override
  public boolean nextPhase() {
    boolean first = !started;
    started = true;
    return first;
  }

  @Override
  public int parallelism() {
    return Math.max(1, batches.size());
  }

  @Override
  public Operator newWorker(int worker) {
    return new Operator() {
      private volatile int morsel;

      @Override
      public @Nullable Batch next() {
        int index = nextBatch.getAndIncrement();
        morsel = index;
        return index < batches.size() ? batches.get(index) : null;
      }

      @Override
      public long morsel() {
        return morsel;
      }
    };
  }

  @Override
  public void close() {}
}
