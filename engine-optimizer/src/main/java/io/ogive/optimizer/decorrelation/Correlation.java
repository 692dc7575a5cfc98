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
  private final Relation rows;
  private final Set<Column> outer;

  Correlation(Relation outer) {
    this.rows = outer;
    this.outer = new HashSet<>(outer.outputs());
  }

  /** Whether the outer rows are listed, filtered or limited, and so may be very few. */
  boolean hasChosenRows() {
    return rows.holds(
        part ->
            part instanceof Relation.Filter
                || part instanceof Relation.Limit
                || part instanceof Relation.ConstantRows);
  }

  boolean isIn(Expression expression) {
    return Expressions.anyMatch(
        expression, part -> part instanceof Column column && isOuter(column));
  }

  boolean isIn(Relation relation) {
    return relation.allExpressions().stream().anyMatch(this::isIn);
  }

  boolean isOuter(Column column) {
    return outer.contains(column);
  }

  /** The outer columns that the relation reads. */
  List<Column> columnsIn(Relation relation) {
    return Expressions.columns(relation.allExpressions()).stream().filter(this::isOuter).toList();
  }
}
