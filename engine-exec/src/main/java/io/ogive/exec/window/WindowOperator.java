package io.ogive.exec.window;

import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.Window;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes a window's calls over sorted rows, a piece at a time. */
final class WindowOperator implements Operator {
  private final Operator input;
  private final WindowBuffer buffer;
  private final WindowPositions positions;
  private final List<WindowEvaluator> computations = new ArrayList<>();
  private final boolean looksBack;
  private final ColumnPicker outputs;

  WindowOperator(
      Window window, BoundaryColumns rows, List<Column> outputs, OperatorContext context) {
    this.input = rows;
    this.buffer = new WindowBuffer(rows, rows.columns(), context);
    this.positions = new WindowPositions(buffer, rows.columns());
    this.looksBack =
        window.calls().stream()
            .anyMatch(call -> WindowFunctions.looksBack(call, context.functions()));
    List<Column> available = new ArrayList<>(rows.columns());
    for (WindowCall call : window.calls()) {
      computations.add(
          WindowFunctions.computation(
              new WindowCallContext(call, window.order(), buffer, context)));
      available.add(call.output());
    }
    this.outputs = new ColumnPicker(outputs, available);
  }

  @Override
  public void open() {
    input.open();
  }

  @Override
  public @Nullable Batch next() {
    if (!positions.advance()) {
      return null;
    }
    List<Vector> columns = new ArrayList<>(positions.rows().columns());
    computations.forEach(computation -> columns.add(computation.compute(positions)));
    int size = positions.size();
    buffer.releaseBefore(
        WindowBuffer.pieceOf(
            looksBack ? positions.partitionStarts()[size - 1] : positions.first() + size));
    return outputs.pick(new Batch(columns, size));
  }

  @Override
  public void close() {
    try (input) {
      buffer.close();
    }
  }
}
