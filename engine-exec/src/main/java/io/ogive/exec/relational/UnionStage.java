package io.ogive.exec.relational;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.KeyFilter;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.Stage;
import java.util.List;

/** Has the phases of each input in turn. */
public final class UnionStage implements Stage {
  private final PlanNode node;
  private final List<Stage> inputs;
  private int current;

  public UnionStage(PlanNode node, List<Stage> inputs) {
    this.node = node;
    this.inputs = inputs;
  }

  @Override
  public void restrict(Column column, KeyFilter keys) {
    int position = ColumnPicker.position(column, node.outputs());
    for (int i = 0; i < inputs.size(); i++) {
      inputs.get(i).restrict(node.input(i).outputs().get(position), keys);
    }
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
