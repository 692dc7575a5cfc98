package io.ogive.core.join;

import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;

/**
 * A comparison of a value of each input, by which a range join leaves pairs out.
 *
 * @param ofMark whether it is part of a mark's test, for which NULL differs from FALSE
 */
public record JoinBound(Expression left, Comparison.Kind kind, Expression right, boolean ofMark) {
  @Override
  public String toString() {
    return new Comparison(kind, left, right).toString();
  }
}
