package io.ogive.exec.relational;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits expressions into the steps that they share and what remains of each. It looks only at
 * parts that every row evaluates, so nothing moves out from behind a CASE or an AND that guards it.
 */
final class SharedExpressions {
  private final Multiset<Expression> uses = HashMultiset.create();
  private final Map<Expression, Column> named = new HashMap<>();
  private final Map<Column, Expression> steps = new LinkedHashMap<>();
  private final List<Expression> results;

  SharedExpressions(List<Expression> expressions) {
    expressions.forEach(this::count);
    results = expressions.stream().map(this::replaceShared).toList();
  }

  /** Each may read the columns of those before it. */
  Map<Column, Expression> steps() {
    return steps;
  }

  List<Expression> results() {
    return results;
  }

  private static boolean evaluatesAllOperands(Expression expression) {
    return expression instanceof Call
        || expression instanceof Cast
        || expression instanceof Comparison;
  }

  private void count(Expression expression) {
    boolean firstUse = uses.add(expression, 1) == 0;
    if (firstUse && evaluatesAllOperands(expression)) {
      expression.operands().forEach(this::count);
    }
  }

  private Expression replaceShared(Expression expression) {
    Column known = named.get(expression);
    if (known != null) {
      return known;
    }
    Expression rest =
        evaluatesAllOperands(expression)
            ? expression.withOperands(
                expression.operands().stream().map(this::replaceShared).toList())
            : expression;
    boolean worthSharing =
        uses.count(expression) > 1
            && !expression.operands().isEmpty()
            && !Expressions.columns(expression).isEmpty()
            && Expressions.isDeterministic(expression);
    if (!worthSharing) {
      return rest;
    }
    // A plan's own columns have no negative ids.
    Column column = new Column(-1 - steps.size(), "shared", expression.type());
    named.put(expression, column);
    steps.put(column, rest);
    return column;
  }
}
