package io.ogive.exec.relational;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.ConcatenatedStage;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import java.util.List;

/** Returns the rows of each input in turn, and passes runtime filters on to all of them. */
public final class UnionStage extends ConcatenatedStage {
  private final PlanNode node;

  public UnionStage(PlanNode node, List<Stage> inputs) {
    super(inputs);
    this.node = node;
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter keys) {
    int position = ColumnPicker.position(column, node.outputs());
    for (int i = 0; i < inputs.size(); i++) {
      inputs.get(i).pushRuntimeFilter(node.input(i).outputs().get(position), keys);
    }
  }
}
