package io.ogive.exec.expression;

import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.ResultBuffers;
import java.util.ArrayList;
import java.util.List;

/** The three-valued result of AND or OR. */
final class ConnectiveEvaluator implements Evaluator {
  private final ResultBuffers buffers;
  private final List<Branch> operands = new ArrayList<>();

  /** The operand value that settles a row: 1 for OR, 0 for AND. */
  private final long decisive;

  ConnectiveEvaluator(CompileScope scope, List<Expression> expressions, boolean isOr) {
    buffers = scope.workspace().take();
    decisive = isOr ? 1 : 0;
    for (Expression expression : expressions) {
      operands.add(Branch.compile(scope, expression));
    }
  }

  @Override
  public Vector evaluate(Batch input) {
    int count = input.size();
    int[] undecided = buffers.allRows(count);
    long[] values = buffers.longs(count);
    long[] nulls = buffers.bits(count, false);
    boolean anyNull = false;
    for (int i = 0; i < operands.size() && count > 0; i++) {
      LongVector operand = (LongVector) operands.get(i).evaluate(input, undecided, count);
      anyNull |= operand.nulls() != null;
      count =
          anyNull
              ? mergeWithNulls(operand, values, nulls, undecided, count)
              : merge(operand.values(), values, undecided, count);
    }
    return new LongVector(values, anyNull ? nulls : null);
  }

  private int merge(long[] operand, long[] values, int[] undecided, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = undecided[i];
      values[row] = operand[i];
      undecided[kept] = row;
      kept += (int) (operand[i] ^ decisive);
    }
    return kept;
  }

  private int mergeWithNulls(
      LongVector operand, long[] values, long[] nulls, int[] undecided, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = undecided[i];
      values[row] = operand.values()[i];
      if (operand.isNull(i)) {
        NullBits.set(nulls, row);
        undecided[kept++] = row;
      } else if (values[row] == decisive) {
        NullBits.clear(nulls, row);
      } else {
        undecided[kept++] = row;
      }
    }
    return kept;
  }
}
