package io.ogive.core.clause;

import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.text.Details;
import io.ogive.core.type.Type;

/**
 * The rows that OFFSET and LIMIT keep. Both are BIGINT expressions that read no column of the
 * input, and NULL means that the clause is absent.
 */
public record RowRange(Expression offset, Expression limit) {
  /** The value of an absent clause. */
  public static final Literal ABSENT = new Literal(Type.BIGINT, null);

  public Details addTo(Details details) {
    return details
        .with("offset", offset.equals(ABSENT) ? null : offset)
        .with("limit", limit.equals(ABSENT) ? null : limit);
  }
}
