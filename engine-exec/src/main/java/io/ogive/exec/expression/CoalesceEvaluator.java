package io.ogive.exec.expression;

import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.ResultBuffers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** COALESCE: each operand is evaluated for the rows that are still NULL. */
final class CoalesceEvaluator implements Evaluator {
  private final Type type;
  private final ResultBuffers buffers;
  private final ResultBuffers selection;
  private final List<Branch> operands = new ArrayList<>();

  CoalesceEvaluator(CompileScope scope, Coalesce coalesce) {
    type = coalesce.type();
    buffers = scope.workspace().take();
    selection = scope.workspace().take();
    for (Expression operand : coalesce.operands()) {
      operands.add(Branch.compile(scope, operand));
    }
  }

  @Override
  public Vector evaluate(Batch input) {
    int count = input.size();
    int[] missing = selection.allRows(count);
    BranchResults result = new BranchResults(type, count, buffers);
    for (int i = 0; i < operands.size() && count > 0; i++) {
      Vector values = operands.get(i).evaluate(input, missing, count);
      result.putValues(values, missing, count);
      if (i == operands.size() - 1) {
        result.putNulls(values.nulls(), missing, count);
      }
      count = keepNulls(values.nulls(), missing, count);
    }
    return result.finish();
  }

  private static int keepNulls(long @Nullable [] nulls, int[] rows, int count) {
    int kept = 0;
    for (int i = 0; nulls != null && i < count; i++) {
      rows[kept] = rows[i];
      kept += (int) (nulls[i >>> 6] >>> i) & 1;
    }
    return kept;
  }
}
