package io.ogive.exec.pipeline;

/** A stage that shares nothing among its workers, and so has the phases of its input. */
public abstract class StreamingStage implements Stage {
  protected final Stage input;

  protected StreamingStage(Stage input) {
    this.input = input;
  }

  @Override
  public boolean nextPhase() {
    return input.nextPhase();
  }

  @Override
  public int parallelism() {
    return input.parallelism();
  }

  @Override
  public void close() {
    input.close();
  }
}
