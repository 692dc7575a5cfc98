package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import java.util.List;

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

  public List<Type> outputTypes() {
    return Column.types(outputs);
  }
}
