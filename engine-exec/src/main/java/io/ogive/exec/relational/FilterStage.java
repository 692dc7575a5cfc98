package io.ogive.exec.relational;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.plan.Filter;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the rows that meet a condition. */
public final class FilterStage extends StreamingStage {
  private final PlanNode node;
  private final Filter filter;
  private final OperatorContext context;

  public FilterStage(PlanNode node, Filter filter, Stage input, OperatorContext context) {
    super(input);
    this.node = node;
    this.filter = filter;
    this.context = context;
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter keys) {
    input.pushRuntimeFilter(column, keys);
  }

  @Override
  public Operator newWorker(int worker) {
    List<Column> layout = node.input(0).outputs();
    RowFilter condition = context.compileFilter(filter.condition(), layout);
    ColumnPicker outputs = new ColumnPicker(node.outputs(), layout);
    List<Gatherer> gatherers = Gatherer.forColumns(node.outputs().size());
    int[] selection = new int[Batch.MAX_ROWS];
    return new StreamingOperator(input.newWorker(worker)) {
      @Override
      public @Nullable Batch next() {
        for (Batch batch = input.next(); batch != null; batch = input.next()) {
          Selections.selectAll(selection, batch.size());
          int kept = condition.filter(batch, selection, batch.size());
          if (kept == batch.size()) {
            return outputs.pick(batch);
          }
          if (kept > 0) {
            return Gatherer.gather(gatherers, outputs.pick(batch), selection, kept);
          }
        }
        return null;
      }
    };
  }
}
