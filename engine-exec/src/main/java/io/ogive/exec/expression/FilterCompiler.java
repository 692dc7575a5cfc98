package io.ogive.exec.expression;

import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.And;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.ResultBuffers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Compiles conditions into filters, which are never given an empty selection. */
final class FilterCompiler {
  private final CompileScope scope;

  FilterCompiler(CompileScope scope) {
    this.scope = scope;
  }

  /** A filter that keeps the rows for which the condition is {@code wanted}, and so not NULL. */
  RowFilter compile(Expression condition, boolean wanted) {
    Cancellation.checkpoint();
    if (condition instanceof Not not) {
      return compile(not.operand(), !wanted);
    }
    return scope
        .workspace()
        .temporarily(
            () -> {
              Optional<Column> key = scope.claimMemo(condition);
              if (key.isPresent()) {
                return new DictionaryFilter(scope, key.get(), condition, wanted);
              }
              if (condition instanceof And || condition instanceof Or) {
                return (condition instanceof And) == wanted
                    ? all(condition.operands(), wanted)
                    : any(condition.operands(), wanted);
              }
              return single(condition, wanted);
            });
  }

  private RowFilter all(List<Expression> operands, boolean wanted) {
    List<RowFilter> filters = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Optional<AtomicPredicate> between =
          wanted && i + 1 < operands.size()
              ? AtomicPredicate.between(operands.get(i), operands.get(i + 1))
              : Optional.empty();
      if (between.isPresent()) {
        filters.add(scope.workspace().temporarily(() -> direct(between.get())));
        i++;
      } else {
        filters.add(compile(operands.get(i), wanted));
      }
    }
    return (input, selection, count) -> {
      int kept = count;
      for (int i = 0; i < filters.size() && kept > 0; i++) {
        kept = filters.get(i).filter(input, selection, kept);
      }
      return kept;
    };
  }

  private RowFilter any(List<Expression> operands, boolean wanted) {
    UndecidedRows undecided = new UndecidedRows(scope.workspace());
    List<RowFilter> filters = new ArrayList<>();
    for (Expression operand : operands) {
      filters.add(compile(operand, wanted));
    }
    return (input, selection, count) -> {
      undecided.reset(selection, count);
      for (int i = 0; i < filters.size() && undecided.count() > 0; i++) {
        undecided.decide(filters.get(i), input);
      }
      return RowSets.subtract(selection, count, undecided.rows(), undecided.count());
    };
  }

  private RowFilter single(Expression expression, boolean wanted) {
    AtomicPredicate condition = AtomicPredicate.of(expression, wanted, scope.workspace());
    if (condition.operands().stream()
        .allMatch(operand -> operand instanceof Column || operand instanceof Literal)) {
      return direct(condition);
    }
    ResultBuffers positions = scope.workspace().take();
    RowSubset subset = new RowSubset(scope, expression);
    RowFilter dense = new FilterCompiler(subset.scope()).direct(condition);
    return (input, selection, count) -> {
      int[] passed = positions.allRows(count);
      int kept = dense.filter(subset.gather(input, selection, count), passed, count);
      for (int i = 0; i < kept; i++) {
        selection[i] = selection[passed[i]];
      }
      return kept;
    };
  }

  /** Evaluates the operands for the whole batch, whatever the selection. */
  private RowFilter direct(AtomicPredicate condition) {
    Function<Batch, List<Vector>> operands =
        new ValueCompiler(scope).compileAll(condition.operands());
    return (input, selection, count) -> condition.select(operands.apply(input), selection, count);
  }
}
