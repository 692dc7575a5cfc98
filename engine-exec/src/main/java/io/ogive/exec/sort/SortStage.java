package io.ogive.exec.sort;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Sort;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Sort}. */
public final class SortStage extends StreamingStage {
  private final Stage unsorted;
  private final ColumnPicker outputs;

  public SortStage(PlanNode node, Sort operation, Stage input, OperatorContext context) {
    this(
        node,
        input,
        new ExternalSort(
            input,
            node.input(0).outputs(),
            operation.keys(),
            node.outputs(),
            RunSorter.ALL_ROWS,
            context));
  }

  private SortStage(PlanNode node, Stage unsorted, ExternalSort sorted) {
    super(sorted);
    this.unsorted = unsorted;
    this.outputs = new ColumnPicker(node.outputs(), sorted.columns());
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    unsorted.pushRuntimeFilter(column, filter);
  }

  @Override
  public Operator newWorker(int worker) {
    return new StreamingOperator(input.newWorker(worker)) {
      @Override
      public @Nullable Batch next() {
        Batch batch = input.next();
        return batch == null ? null : outputs.pick(batch);
      }
    };
  }
}
