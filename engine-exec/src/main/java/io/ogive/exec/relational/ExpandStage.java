package io.ogive.exec.relational;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.Expand;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Returns each batch once per projection, without copying its vectors. */
public final class ExpandStage extends StreamingStage {
  private final PlanNode node;
  private final Expand expand;
  private final OperatorContext context;

  public ExpandStage(PlanNode node, Expand expand, Stage input, OperatorContext context) {
    super(input);
    this.node = node;
    this.expand = expand;
    this.context = context;
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter keys) {
    if (expand.common(ColumnPicker.position(column, node.outputs())).orElse(null)
        instanceof Column source) {
      input.pushRuntimeFilter(source, keys);
    }
  }

  @Override
  public Operator newWorker(int worker) {
    return new Repeater(input.newWorker(worker));
  }

  private final class Repeater extends StreamingOperator {
    private final Map<Expression, Evaluator> evaluators = new HashMap<>();

    /** One buffer per output, since an evaluator per constant would be one per grouping set. */
    private final long[][] constants = new long[node.outputs().size()][0];

    private @Nullable Batch batch;
    private int projection;

    Repeater(Operator input) {
      super(input);
    }

    @Override
    public @Nullable Batch next() {
      if (projection == 0) {
        batch = input.next();
      }
      Batch rows = batch;
      if (rows == null) {
        return null;
      }
      List<Vector> columns = new ArrayList<>(constants.length);
      for (Expression value : expand.projections().get(projection)) {
        columns.add(vector(value, columns.size(), rows));
      }
      projection = (projection + 1) % expand.projections().size();
      return new Batch(columns, rows.size());
    }

    private Vector vector(Expression value, int output, Batch rows) {
      if (value instanceof Literal literal && literal.value() instanceof Long number) {
        if (constants[output].length < rows.size()) {
          constants[output] = new long[rows.size()];
        }
        Arrays.fill(constants[output], 0, rows.size(), number);
        return new LongVector(constants[output], null);
      }
      return evaluators
          .computeIfAbsent(value, absent -> context.compile(value, node.input(0).outputs()))
          .evaluate(rows);
    }
  }
}
