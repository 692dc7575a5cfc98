package io.ogive.exec.expression;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.RowFilter;
import io.ogive.exec.function.ScalarFunctions;
import java.util.List;

/** The compiler. It holds no state, so any number of threads may share it. */
public final class KernelCompiler implements ExpressionCompiler {
  private final ScalarFunctions functions;

  public KernelCompiler(ScalarFunctions functions) {
    this.functions = functions;
  }

  @Override
  public Evaluator compile(Expression expression, List<Column> layout) {
    return new ValueCompiler(new Scope(functions, new Workspace(), layout, true))
        .compile(expression);
  }

  @Override
  public RowFilter compileFilter(Expression condition, List<Column> layout) {
    RowFilter filter =
        new FilterCompiler(new Scope(functions, new Workspace(), layout, true))
            .compile(condition, true);
    return (input, selection, count) -> count == 0 ? 0 : filter.filter(input, selection, count);
  }
}
