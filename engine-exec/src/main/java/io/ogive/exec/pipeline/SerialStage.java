package io.ogive.exec.pipeline;

/** A stage that gives all its rows in one phase, through one worker. */
public abstract class SerialStage implements Stage {
  private boolean started;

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
