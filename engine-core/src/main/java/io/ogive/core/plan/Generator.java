package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;

/** A function that makes any number of rows from its arguments. */
public sealed interface Generator permits Series, Unnest {
  List<Expression> arguments();

  /** The columns of its rows. */
  List<Column> columns();

  /** What EXPLAIN shows of it. */
  Details details();
}
