package io.ogive.optimizer.decorrelation;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Map;

/**
 * A subquery with its correlation taken out. For one outer row, the original's rows are those of
 * the relation that satisfy the conditions.
 *
 * @param relation reads no outer column
 * @param definitions the original's outputs that depend on outer columns, and so are not the
 *     relation's
 */
record Lifted(Relation relation, List<Expression> conditions, Map<Column, Expression> definitions) {
  /** An expression over the original's outputs, as one over the relation's and the outer ones. */
  Expression restate(Expression expression) {
    return definitions.isEmpty() ? expression : Expressions.substitute(expression, definitions);
  }

  /**
   * Layers that each read a definition twice would double it at every one. Each reader gets a copy,
   * so this is also how much work a row may repeat for each.
   */
  private static final int MOST_NODES = 500;

  /** Whether a definition may be written out wherever its column is read. */
  static boolean mayRestate(Expression definition) {
    return !Expressions.isLargerThan(definition, MOST_NODES)
        && Expressions.isDeterministic(definition);
  }

  Lifted over(Relation replacement) {
    return new Lifted(replacement, conditions, definitions);
  }
}
