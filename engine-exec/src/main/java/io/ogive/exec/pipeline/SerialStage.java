package io.ogive.exec.pipeline;

import io.ogive.core.type.Type;
import java.util.List;

/** A stage that gives all its rows in one phase, through one worker. */
public abstract class SerialStage implements Stage {
  private boolean started;

  /** All rows of a stage in their order, for one worker. It takes over the input. */
  public static Stage of(Stage input, List<Type> types, OperatorContext context) {
    return new SerialStage() {
      @Override
      public Operator newWorker(int worker) {
        return new BatchStream(input, types, context);
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }

  @Override
  public final boolean nextPhase() {
    boolean first = !started;
    started = true;
    return first;
  }

  @Override
  public final int parallelism() {
    return 1;
  }
}
