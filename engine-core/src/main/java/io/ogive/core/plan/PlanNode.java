package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operator of a plan.
 *
 * @param outputs the columns of its batches, in order. Unless its operation says otherwise they are
 *     any of the columns that it reads or makes, so that it carries none that nobody needs.
 */
public record PlanNode(
    Operation operation, List<PlanNode> inputs, List<Column> outputs, Estimate estimate) {
  public PlanNode input(int index) {
    return inputs.get(index);
  }

  /** Present on a join whose group may be planned again while it runs. */
  public Replanner.@Nullable Point replanPoint() {
    // A projection that only picks a join's columns shares its estimate.
    return inputs.size() == 2 ? estimate.replanPoint() : null;
  }

  public List<Type> outputTypes() {
    return Column.types(outputs);
  }
}
