package io.ogive.optimizer.rewrite;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Moves a computed column that can fail under the guards of its readers. With a view that has
 * {@code paid / units AS price}, both {@code sum(price) FILTER (WHERE units > 0)} and {@code CASE
 * WHEN units > 0 THEN price END} then divide only where there are units.
 */
final class GuardedColumns {
  /**
   * Each reader gets a copy, so nested views could otherwise double a definition at every level.
   */
  private static final int MOST_COPIED_NODES = 100;

  private GuardedColumns() {}

  static Relation defer(Relation relation) {
    Relation deferred = relation;
    if (relation instanceof Relation.Aggregate aggregate
        && aggregate.input() instanceof Relation.Project input) {
      deferred = aggregate.withInputs(List.of(underFilters(aggregate, input)));
    } else if (relation instanceof Relation.Project project
        && project.input() instanceof Relation.Project input) {
      deferred = underBranches(project, input);
    }
    return deferred.mapInputs(GuardedColumns::defer);
  }

  private static Relation underFilters(Relation.Aggregate aggregate, Relation.Project input) {
    Set<Column> always = new HashSet<>(aggregate.keys());
    Map<Column, Set<Expression>> filters = new HashMap<>();
    Map<Column, Expression> definitions = input.definitions();
    for (AggregateCall call : aggregate.aggregates()) {
      Expression filter = call.filter() == null ? null : definitions.get(call.filter());
      Optional.ofNullable(call.filter()).ifPresent(always::add);
      if (filter == null || !Expressions.isDeterministic(filter)) {
        always.addAll(call.arguments());
      } else {
        call.arguments()
            .forEach(
                column ->
                    filters.computeIfAbsent(column, first -> new LinkedHashSet<>()).add(filter));
      }
    }
    Map<Column, Expression> below =
        input.input() instanceof Relation.Project lower ? lower.definitions() : Map.of();
    definitions.replaceAll(
        (column, value) -> {
          Set<Expression> guards = filters.get(column);
          return guards == null
                  || always.contains(column)
                  || !Hazards.canFail(Expressions.substitute(value, below))
                  || isUnder(guards, value)
              ? value
              : Case.when(Expressions.or(guards), value);
        });
    return new Relation.Project(input.input(), definitions);
  }

  private static boolean isUnder(Set<Expression> guards, Expression value) {
    return value instanceof Case choice
        && choice.equals(Case.when(choice.condition(0), choice.result(0)))
        && guards.containsAll(Expressions.disjuncts(choice.condition(0)));
  }

  private static Relation underBranches(Relation.Project project, Relation.Project input) {
    Set<Column> always = new HashSet<>();
    project.expressions().forEach(expression -> addUnguarded(expression, always));
    Map<Column, Expression> moved = input.definitions();
    moved
        .entrySet()
        .removeIf(each -> always.contains(each.getKey()) || !isWorthCopying(each.getValue()));
    if (moved.isEmpty()) {
      return project;
    }
    Map<Column, Expression> kept = input.definitions();
    kept.keySet().removeAll(moved.keySet());
    return new Relation.Project(
        input.input().extend(kept),
        project.expressions().stream().map(each -> Expressions.substitute(each, moved)).toList(),
        project.outputs());
  }

  private static boolean isWorthCopying(Expression value) {
    return Hazards.canFail(value)
        && Expressions.isDeterministic(value)
        && Expressions.size(value) <= MOST_COPIED_NODES;
  }

  /** Adds the columns that every row reads. */
  private static void addUnguarded(Expression expression, Set<Column> always) {
    if (expression instanceof Column column) {
      always.add(column);
    } else if (expression instanceof Case || expression instanceof Coalesce) {
      addUnguarded(expression.operands().get(0), always);
    } else {
      expression.operands().forEach(operand -> addUnguarded(operand, always));
    }
  }
}
