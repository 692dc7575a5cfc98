package io.ogive.exec.expression;

import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;

/** An expression that only some rows evaluate. */
record Branch(RowSubset subset, Evaluator evaluator) {
  /** The branch's value must be consumed before another part runs. */
  static Branch compile(CompileScope scope, Expression expression) {
    return scope
        .workspace()
        .temporarily(
            () -> {
              RowSubset subset = new RowSubset(scope, expression);
              return new Branch(subset, new ValueCompiler(subset.scope()).compile(expression));
            });
  }

  /** Row {@code i} of the result belongs to row {@code selection[i]} of the input. */
  Vector evaluate(Batch input, int[] selection, int count) {
    return evaluator.evaluate(subset.gather(input, selection, count));
  }
}
