package io.ogive.core.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;

/**
 * An equality between a column of each input, whose types satisfy {@link
 * io.ogive.core.type.Type#comparesWith}.
 *
 * @param nullsMatch whether NULL equals NULL, as in IS NOT DISTINCT FROM
 */
public record JoinKey(Column left, Column right, boolean nullsMatch) {
  public Expression condition() {
    return new Comparison(
        nullsMatch ? Comparison.Kind.NOT_DISTINCT : Comparison.Kind.EQUAL, left, right);
  }

  @Override
  public String toString() {
    return condition().toString();
  }
}
