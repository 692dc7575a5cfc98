package io.ogive.exec.expression;

import io.ogive.core.expression.Case;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.ResultBuffers;
import java.util.ArrayList;
import java.util.List;

/** CASE: each condition claims rows, and only those evaluate its result. */
final class CaseEvaluator implements Evaluator {
  private final Type type;
  private final ResultBuffers buffers;
  private final UndecidedRows undecided;
  private final List<RowFilter> conditions = new ArrayList<>();
  private final List<Branch> results = new ArrayList<>();
  private final Branch otherwise;

  CaseEvaluator(CompileScope scope, Case choice) {
    type = choice.type();
    buffers = scope.workspace().take();
    undecided = new UndecidedRows(scope.workspace());
    for (int branch = 0; branch < choice.branches(); branch++) {
      conditions.add(new FilterCompiler(scope).compile(choice.condition(branch), true));
      results.add(Branch.compile(scope, choice.result(branch)));
    }
    otherwise = Branch.compile(scope, choice.otherwise());
  }

  @Override
  public Vector evaluate(Batch input) {
    BranchResults result = new BranchResults(type, input.size(), buffers);
    undecided.reset(Selections.identity(input.size()), input.size());
    for (int branch = 0; branch < conditions.size() && undecided.count() > 0; branch++) {
      int count = undecided.decide(conditions.get(branch), input);
      place(results.get(branch), input, undecided.decided(), count, result);
    }
    place(otherwise, input, undecided.rows(), undecided.count(), result);
    return result.finish();
  }

  private static void place(
      Branch branch, Batch input, int[] rows, int count, BranchResults result) {
    if (count > 0) {
      Vector values = branch.evaluate(input, rows, count);
      result.putValues(values, rows, count);
      result.putNulls(values.nulls(), rows, count);
    }
  }
}
