package io.ogive.exec.pipeline;

import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import org.jspecify.annotations.Nullable;

/**
 * Wraps every stage of a plan, so that none has to check for cancellation at each batch, count its
 * rows, time itself or close its context.
 */
public final class MonitoredStage implements Stage {
  private final Stage stage;
  private final OperatorContext context;
  private final OperatorMetrics consumer;
  private final QueryProfile profile;
  private boolean phasesEnded;

  /** The consumer's metrics count this stage's rows as its input. */
  public MonitoredStage(
      Stage stage, OperatorContext context, OperatorMetrics consumer, QueryProfile profile) {
    this.stage = stage;
    this.context = context;
    this.consumer = consumer;
    this.profile = profile;
    context.metrics().noteRun();
    context.metrics().addUnfinished(1);
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    context.metrics().noteRuntimeFilter();
    stage.pushRuntimeFilter(column, filter);
  }

  @Override
  public boolean nextPhase() {
    context.checkCancelled();
    OperatorMetrics previous = profile.switchTo(context.metrics());
    try {
      boolean more = stage.nextPhase();
      if (!more && !phasesEnded) {
        phasesEnded = true;
        context.metrics().addUnfinished(-1);
      }
      return more;
    } finally {
      profile.switchTo(previous);
    }
  }

  @Override
  public int parallelism() {
    return stage.parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    context.metrics().addUnfinished(1);
    return new StreamingOperator(stage.newWorker(worker)) {
      private boolean ended;

      @Override
      public @Nullable Batch next() {
        context.checkCancelled();
        Batch batch = profile.timed() ? measuredNext(input, worker) : input.next();
        if (batch == null && !ended) {
          ended = true;
          context.metrics().addUnfinished(-1);
        }
        return batch;
      }
    };
  }

  private @Nullable Batch measuredNext(Operator operator, int worker) {
    OperatorMetrics metrics = context.metrics();
    OperatorMetrics previous = profile.switchTo(metrics);
    try {
      Batch batch = operator.next();
      int rows = batch == null ? 0 : batch.size();
      metrics.addRows(rows);
      metrics.addWorkerRows(worker, rows);
      consumer.addWorkerRows(worker, rows);
      return batch;
    } finally {
      profile.switchTo(previous);
    }
  }

  @Override
  public void close() {
    try (context) {
      stage.close();
    }
  }
}
