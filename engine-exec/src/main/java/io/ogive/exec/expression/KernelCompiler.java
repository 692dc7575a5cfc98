package io.ogive.exec.expression;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Environment;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.RowFilter;
import io.ogive.exec.function.FunctionRegistry;
import io.ogive.exec.function.ScalarFunction;
import java.util.List;
import java.util.function.Supplier;

/** The compiler. Any number of threads may share it. */
public final class KernelCompiler implements ExpressionCompiler {
  private final FunctionRegistry functions;
  private final Supplier<Environment> environments;

  /** The compiler for planning. */
  public KernelCompiler(FunctionRegistry functions) {
    this(functions, Environment::ofPlanning);
  }

  private KernelCompiler(FunctionRegistry functions, Supplier<Environment> environments) {
    this.functions = functions;
    this.environments = environments;
  }

  @Override
  public ExpressionCompiler within(Environment run) {
    return new KernelCompiler(functions, () -> run);
  }

  @Override
  public Evaluator compile(Expression expression, List<Column> layout) {
    return new ValueCompiler(scope(layout)).compile(expression);
  }

  @Override
  public RowFilter compileFilter(Expression condition, List<Column> layout) {
    RowFilter filter = new FilterCompiler(scope(layout)).compile(condition, true);
    return (input, selection, count) -> count == 0 ? 0 : filter.filter(input, selection, count);
  }

  private CompileScope scope(List<Column> layout) {
    return new CompileScope(
        call ->
            functions
                .definition(call.function(), ScalarFunction.class)
                .kernel()
                .apply(call, environments.get()),
        new ExpressionMemory(),
        layout,
        true);
  }
}
