package io.ogive.exec.relational;

import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes expressions. A subexpression that several of them need is computed once. */
public final class ProjectStage extends StreamingStage {
  private final PlanNode node;
  private final Project project;
  private final OperatorContext context;

  public ProjectStage(PlanNode node, Project project, Stage input, OperatorContext context) {
    super(input);
    this.node = node;
    this.project = project;
    this.context = context;
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter keys) {
    Expression source = project.expressions().get(ColumnPicker.position(column, node.outputs()));
    if (source instanceof Cast cast
        && cast.operand().type().isInteger()
        && cast.type().isInteger()) {
      source = cast.operand();
    }
    if (source instanceof Column passed && node.input(0).outputs().contains(passed)) {
      input.pushRuntimeFilter(passed, keys);
    }
  }

  @Override
  public Operator newWorker(int worker) {
    SharedExpressions shared = new SharedExpressions(project.expressions());
    List<Column> layout = new ArrayList<>(node.input(0).outputs());
    List<Evaluator> steps = new ArrayList<>();
    shared
        .steps()
        .forEach(
            (column, step) -> {
              steps.add(context.compile(step, List.copyOf(layout)));
              layout.add(column);
            });
    List<Evaluator> results =
        shared.results().stream().map(result -> context.compile(result, layout)).toList();
    return new StreamingOperator(input.newWorker(worker)) {
      @Override
      public @Nullable Batch next() {
        Batch batch = input.next();
        if (batch == null) {
          return null;
        }
        Batch widened = new Batch(new ArrayList<>(batch.columns()), batch.size());
        for (Evaluator step : steps) {
          widened.columns().add(step.evaluate(widened));
        }
        List<Vector> columns = new ArrayList<>(results.size());
        for (Evaluator result : results) {
          columns.add(result.evaluate(widened));
        }
        return new Batch(columns, batch.size());
      }
    };
  }
}
