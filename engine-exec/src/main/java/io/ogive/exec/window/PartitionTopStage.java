package io.ogive.exec.window;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.Window;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drops rows that cannot be among the first of their partition, before a window sorts them. Each
 * worker keeps the first of its own rows. One that gains nothing or is refused memory passes on
 * what it has, and all further rows, so nothing here needs to spill.
 */
final class PartitionTopStage extends StreamingStage {
  private final List<Column> layout;
  private final Window window;
  private final int wanted;
  private final OperatorContext context;

  PartitionTopStage(
      Stage input, List<Column> layout, Window window, int wanted, OperatorContext context) {
    super(input);
    this.layout = layout;
    this.window = window;
    this.wanted = wanted;
    this.context = context;
  }

  @Override
  public Operator newWorker(int worker) {
    return new Worker(input.newWorker(worker));
  }

  private final class Worker extends StreamingOperator {
    private final PartitionHeaps heaps = new PartitionHeaps(layout, window, wanted, context);
    private final List<Gatherer> gatherers = Gatherer.forColumns(layout.size());
    private final int[] selection = new int[Batch.MAX_ROWS];
    private @Nullable Batch kept;
    private @Nullable Batch refused;
    private int position;
    private boolean ended;

    Worker(Operator input) {
      super(input);
    }

    @Override
    public @Nullable Batch next() {
      if (kept == null) {
        do {
          refused = input.next();
        } while (refused != null && heaps.offer(refused));
        ended = refused == null;
        kept = heaps.finish();
      }
      if (position < kept.size()) {
        int count = Math.min(selection.length, kept.size() - position);
        for (int i = 0; i < count; i++) {
          selection[i] = position++;
        }
        return Gatherer.gather(gatherers, kept, selection, count);
      }
      kept = new Batch(List.of(), 0);
      heaps.close();
      Batch next = refused != null || ended ? refused : input.next();
      refused = null;
      return next;
    }

    @Override
    public void close() {
      try (input) {
        heaps.close();
      }
    }
  }
}
