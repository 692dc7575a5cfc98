package io.ogive.optimizer.decorrelation;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.Relation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds where a subquery reads the outer relation. */
final class Correlation {

  private final Set<Column> outer;

  Correlation(Relation outer) {
    this(outer.outputs());
  }

  Correlation(List<Column> outer) {
    this.outer = new HashSet<>(outer);
  }

  boolean isIn(Expression expression) {
    return Expressions.anyMatch(
        expression, part -> part instanceof Column column && isOuter(column));
  }

  boolean isIn(Relation relation) {
    return relation.allExpressions().stream().anyMatch(this::isIn);
  }

  /** Whether the expression reads outer columns, and no others. */
  boolean isAllOf(Expression expression) {
    return isIn(expression) && outer.containsAll(Expressions.columns(expression));
  }

  boolean isOuter(Column column) {
    return outer.contains(column);
  }

  /** The outer columns that the relation reads. */
  List<Column> columnsIn(Relation relation) {
    return Expressions.columns(relation.allExpressions()).stream().filter(this::isOuter).toList();
  }
}
