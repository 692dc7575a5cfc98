package io.ogive.core.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;

/**
 * A comparison of a column of each input, by which a range join leaves pairs out.
 *
 * @param ofMark whether it is part of a mark's test, for which NULL differs from FALSE
 */
public record JoinBound(Column left, Comparison.Kind kind, Column right, boolean ofMark) {
  @Override
  public String toString() {
    return new Comparison(kind, left, right).toString();
  }
}
