package io.ogive.core.plan;

import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads those rows of a table that an index finds. They come in the table's order, unless an order
 * is promised.
 *
 * @param scan the table scan that gives the same rows
 * @param key the leading columns of the index. All but the last are limited to single values
 * @param residual the scan's filters that the key does not settle
 * @param unique whether each range is one value of a whole unique key
 * @param mostEntries past so many entries the table scan is expected to be quicker, and takes over
 *     if no row has been returned
 */
public record IndexScan(
    TableScan scan,
    String index,
    List<IndexScan.KeyPart> key,
    List<Expression> residual,
    boolean unique,
    IndexScan.@Nullable Order order,
    long mostEntries)
    implements Operation {
  /**
   * One column of the key.
   *
   * @param conditions all of which it must meet
   * @param nullsFirst whether NULL is to count as its least value, where the index has it greatest
   */
  public record KeyPart(Column column, List<KeyCondition> conditions, boolean nullsFirst) {}

  /**
   * The order of the rows.
   *
   * @param wanted present if the scan may stop at the end of this range. It then finds those rows
   *     before it returns any, so that it can still give way to the table scan
   */
  public record Order(List<SortKey> keys, boolean backward, @Nullable RowRange wanted) {}

  @Override
  public Details details() {
    List<Expression> range =
        key.stream().flatMap(part -> part.conditions().stream()).map(KeyCondition::source).toList();
    return new Details()
        .with("table", scan.table())
        .with("index", index)
        .with("range", range)
        .with("order", order == null ? null : order.keys())
        .with("columns", scan.columns())
        .with("filters", residual);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
