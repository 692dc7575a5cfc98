package io.ogive.exec.pipeline;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the rows of a stage for one consumer, in their natural order, phase after phase. */
public final class BatchStream implements Operator {
  private final Stage stage;
  private final List<Type> types;
  private final OperatorContext context;
  private @Nullable Operator phase;
  private boolean ended;

  /** Closing the stream closes the stage. */
  public BatchStream(Stage stage, List<Type> types, OperatorContext context) {
    this.stage = stage;
    this.types = types;
    this.context = context;
  }

  @Override
  public @Nullable Batch next() {
    while (!ended) {
      Batch batch = phase == null ? null : phase.next();
      if (batch != null) {
        return batch;
      }
      closePhase();
      if (stage.nextPhase()) {
        List<Operator> workers = context.newWorkers(stage);
        phase = workers.size() == 1 ? workers.get(0) : new OrderedGather(workers, types, context);
        phase.open();
      } else {
        close();
      }
    }
    return null;
  }

  private void closePhase() {
    try (Operator unused = phase) {
      phase = null;
    }
  }

  @Override
  public void close() {
    ended = true;
    try (stage) {
      closePhase();
    }
  }
}
