package io.ogive.exec.window;

import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;

/** A call, and what its {@link WindowEvaluator} may use. */
record WindowCallContext(
    WindowCall call, List<SortKey> order, WindowBuffer buffer, OperatorContext context) {
  Column argument(int index) {
    return call.arguments().get(index);
  }

  /**
   * Selects the rows of a piece of the call's inputs that lie in a range and pass its filter, and
   * counts them.
   */
  int select(Batch inputs, long piece, long from, long to, int[] selection) {
    long first = piece * WindowBuffer.PIECE_ROWS;
    LongVector passes =
        call.filter() == null ? null : (LongVector) inputs.column(call.arguments().size());
    int end = (int) Math.min(to - first, inputs.size());
    int count = 0;
    for (int row = (int) Math.max(from - first, 0); row < end; row++) {
      if (passes == null || (!passes.isNull(row) && passes.values()[row] != 0)) {
        selection[count++] = row;
      }
    }
    return count;
  }
}
