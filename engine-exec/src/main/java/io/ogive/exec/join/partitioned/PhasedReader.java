package io.ogive.exec.join.partitioned;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.Stage;
import org.jspecify.annotations.Nullable;

/** Reads all phases of a stage on the calling thread. */
final class PhasedReader implements AutoCloseable {
  private final Stage stage;
  private @Nullable Operator worker;

  PhasedReader(Stage stage) {
    this.stage = stage;
  }

  @Nullable Batch next() {
    while (true) {
      if (worker == null) {
        if (!stage.nextPhase()) {
          return null;
        }
        worker = stage.newWorker(0);
        worker.open();
      }
      Batch batch = worker.next();
      if (batch != null) {
        return batch;
      }
      closeWorker();
    }
  }

  private void closeWorker() {
    Operator ended = worker;
    worker = null;
    if (ended != null) {
      ended.close();
    }
  }

  @Override
  public void close() {
    try (stage) {
      closeWorker();
    }
  }
}
