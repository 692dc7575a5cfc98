package io.ogive.exec.expression;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.type.Layout;
import io.ogive.exec.function.Kernel;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Where a part of an expression is compiled.
 *
 * @param layout the columns of the batches that the part will be given
 * @param mayMemoize false within a part that is already evaluated once per dictionary entry
 */
record CompileScope(
    Function<Call, Kernel> kernels,
    ExpressionMemory workspace,
    List<Column> layout,
    boolean mayMemoize) {
  int indexOf(Column column) {
    int index = layout.indexOf(column);
    if (index < 0) {
      throw new IllegalArgumentException("column " + column + " is not among " + layout);
    }
    return index;
  }

  CompileScope over(List<Column> columns) {
    return new CompileScope(kernels, workspace, columns, mayMemoize);
  }

  CompileScope memoized() {
    return new CompileScope(kernels, workspace, layout, false);
  }

  /**
   * The text column whose dictionary entry alone decides the expression, if a memo is to be had.
   */
  Optional<Column> claimMemo(Expression expression) {
    if (!mayMemoize || expression instanceof IsNull || expression.operands().isEmpty()) {
      return Optional.empty();
    }
    Set<Column> columns = Expressions.columns(expression);
    return columns.stream()
        .findFirst()
        .filter(column -> columns.size() == 1 && column.type().layout() == Layout.TEXT)
        .filter(column -> Expressions.isDeterministic(expression) && workspace.tryAddMemo());
  }
}
