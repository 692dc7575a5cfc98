package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Makes a projection compute once, in a projection below it, what it would compute several times.
 */
final class CommonSubexpressions {
  private final ColumnAllocator allocator;

  CommonSubexpressions(ColumnAllocator allocator) {
    this.allocator = allocator;
  }

  Relation extract(Relation original) {
    Relation relation = original.mapInputs(this::extract);
    if (!(relation instanceof Relation.Project project)) {
      return relation;
    }
    Set<Expression> seen = new HashSet<>();
    Map<Expression, Column> shared = new LinkedHashMap<>();
    project.expressions().forEach(expression -> findRepeats(expression, seen, shared));
    if (shared.isEmpty()) {
      return project;
    }
    Map<Column, Expression> definitions = new LinkedHashMap<>();
    shared.forEach((expression, column) -> definitions.put(column, expression));
    return new Relation.Project(
        project.input().extend(definitions),
        project.expressions().stream().map(each -> replace(each, shared)).toList(),
        project.outputs());
  }

  /**
   * Looks only at what every row evaluates: a branch of a conditional must stay under its guard.
   */
  private void findRepeats(
      Expression expression, Set<Expression> seen, Map<Expression, Column> shared) {
    if (expression.operands().isEmpty()) {
      return;
    }
    if (!seen.add(expression) && Expressions.isDeterministic(expression)) {
      shared.computeIfAbsent(
          expression, unused -> allocator.newColumn(expression.toString(), expression.type()));
    } else if (expression instanceof Call || expression instanceof Cast) {
      expression.operands().forEach(operand -> findRepeats(operand, seen, shared));
    }
  }

  private static Expression replace(Expression expression, Map<Expression, Column> shared) {
    Column column = shared.get(expression);
    return column != null
        ? column
        : expression.withOperands(
            expression.operands().stream().map(operand -> replace(operand, shared)).toList());
  }
}
