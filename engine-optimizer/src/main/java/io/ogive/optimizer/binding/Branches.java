package io.ogive.optimizer.binding;

import io.ogive.core.expression.Case;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.ExpressionTyper;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.sql.SqlOperator;

/**
 * The calls around the operand that is being translated. A subquery is joined to all rows
 * beforehand, so it has to be told which of them reach it through CASE and COALESCE.
 */
final class Branches {
  private final ExpressionTyper typer;
  private final Deque<Open> calls = new ArrayDeque<>();

  /** A call, with the operands before the current one. */
  private record Open(SqlOperator operator, List<Expression> earlier) {}

  Branches(ExpressionTyper typer) {
    this.typer = typer;
  }

  /** The caller adds each operand to the list when it is translated. */
  void enter(SqlOperator operator, List<Expression> earlier) {
    calls.push(new Open(operator, earlier));
  }

  void leave() {
    calls.pop();
  }

  /** Whether a row evaluates the current operand; nothing if all do. */
  Optional<Expression> reached() {
    // An inner test is itself evaluated only if the outer one lets it be.
    // A window function reads its operands in all rows, whichever of them use its value.
    return calls.stream()
        .takeWhile(
            call ->
                !(call.operator() instanceof TermOperator operator
                    && operator.term() instanceof Term.Window))
        .map(this::reached)
        .flatMap(Optional::stream)
        .reduce((inner, outer) -> new Case(List.of(outer, inner, Literal.FALSE)));
  }

  private Optional<Expression> reached(Open call) {
    Term term = call.operator() instanceof TermOperator operator ? operator.term() : null;
    List<Expression> earlier = call.earlier();
    if (term == Term.Form.COALESCE && !earlier.isEmpty()) {
      // A parameter has no type until all the operands are known.
      return Optional.of(
          Expressions.and(
              earlier.stream()
                  .filter(value -> !(value instanceof Parameter))
                  .map(value -> typer.type(Term.Form.IS_NULL, List.of(value)))
                  .toList()));
    }
    int firstTest = term == Term.Form.SIMPLE_CASE ? 1 : 0;
    if ((term != Term.Form.SIMPLE_CASE && term != Term.Form.SEARCHED_CASE)
        || earlier.size() <= firstTest) {
      return Optional.empty();
    }
    List<Expression> operands = new ArrayList<>(earlier);
    for (int result = firstTest + 1; result < operands.size(); result += 2) {
      operands.set(result, Literal.FALSE);
    }
    boolean inResult = (operands.size() - firstTest) % 2 == 1;
    operands.addAll(inResult ? List.of(Literal.TRUE, Literal.FALSE) : List.of(Literal.TRUE));
    return Optional.of(typer.type(term, operands));
  }
}
