package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;

/**
 * Reads a table.
 *
 * @param columns those that the outputs and filters need
 * @param ordinals the position in the table of each of {@code columns}, or {@link #ROW_ID}
 * @param filters conditions that a row must all meet, in the order in which to test them
 */
public record TableScan(
    String table, List<Column> columns, List<Integer> ordinals, List<Expression> filters)
    implements Operation {
  /** In place of an ordinal: the row's id, a BIGINT that is never NULL and that no filter reads. */
  public static final int ROW_ID = -1;

  @Override
  public Details details() {
    return new Details().with("table", table).with("columns", columns).with("filters", filters);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
