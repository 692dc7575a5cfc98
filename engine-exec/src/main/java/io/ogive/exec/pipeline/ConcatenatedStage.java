package io.ogive.exec.pipeline;

import java.util.List;

/** Has the phases of each input in turn. */
public class ConcatenatedStage implements Stage {
  protected final List<Stage> inputs;
  private int current;

  public ConcatenatedStage(List<Stage> inputs) {
    this.inputs = inputs;
  }

  @Override
  public boolean nextPhase() {
    for (; current < inputs.size(); current++) {
      if (inputs.get(current).nextPhase()) {
        return true;
      }
      inputs.get(current).close();
    }
    return false;
  }

  @Override
  public int parallelism() {
    return inputs.get(current).parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return inputs.get(current).newWorker(worker);
  }

  @Override
  public void close() {
    inputs.forEach(Stage::close);
  }
}
