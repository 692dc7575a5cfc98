package io.ogive.core.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;

/**
 * The BOOLEAN that a mark join adds to a left row: the three-valued OR of {@code test} over the
 * right rows that match it. So it is FALSE if none does. EXISTS has the test TRUE, and IN an
 * equality.
 */
public record Mark(Column column, Expression test) {
  @Override
  public String toString() {
    return column + " := any(" + test + ")";
  }
}
