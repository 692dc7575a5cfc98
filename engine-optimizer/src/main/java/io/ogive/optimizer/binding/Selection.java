package io.ogive.optimizer.binding;

import io.ogive.core.expression.Expression;
import io.ogive.optimizer.logical.Relation;
import java.util.List;

/**
 * A query whose select list has yet to be applied, so that what takes its rows (UNION, INSERT) can
 * still give a type to the quoted literals and parameters in that list.
 */
public record Selection(Relation input, List<Expression> values) {
  public static Selection of(Relation relation) {
    return new Selection(relation, List.copyOf(relation.outputs()));
  }
}
