package io.ogive.optimizer.subquery;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds where a subquery reads the outer relation. */
final class Correlation {
  private final Set<Column> outer;

  Correlation(Relation outer) {
    this.outer = new HashSet<>(outer.outputs());
  }

  boolean isIn(Expression expression) {
    return Expressions.anyMatch(
        expression, part -> part instanceof Column column && isOuter(column));
  }

  boolean isIn(Relation relation) {
    return expressions(relation).anyMatch(this::isIn);
  }

  boolean isOuter(Column column) {
    return outer.contains(column);
  }

  /** The outer columns that the relation reads. */
  List<Column> columnsIn(Relation relation) {
    return Expressions.columns(expressions(relation).toList()).stream()
        .filter(this::isOuter)
        .toList();
  }

  /** The expressions of the relation and of all below it. */
  static Stream<Expression> expressions(Relation relation) {
    List<Expression> found = new ArrayList<>();
    collect(relation, found);
    return found.stream();
  }

  private static void collect(Relation relation, List<Expression> found) {
    if (relation instanceof Relation.Filter filter) {
      found.add(filter.condition());
    } else if (relation instanceof Relation.Project project) {
      found.addAll(project.expressions());
    } else if (relation instanceof Relation.Series series) {
      found.addAll(List.of(series.start(), series.stop(), series.step()));
    } else if (relation instanceof Relation.Join join) {
      found.add(join.condition());
      if (join.mark() != null) {
        found.add(join.mark().test());
      }
    } else if (relation instanceof Relation.CorrelatedJoin join && join.mark() != null) {
      found.add(join.mark().test());
    }
    relation.inputs().forEach(input -> collect(input, found));
  }
}
