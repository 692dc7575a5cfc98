package io.ogive.core.plan;

import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds to each row values computed from the rows of its partition, taken in order.
 *
 * @param top a BIGINT that reads no input, if the calls only number or rank rows and nobody wants
 *     those whose number is greater. They may be left out
 */
public record Window(
    List<Column> partition, List<SortKey> order, List<WindowCall> calls, @Nullable Expression top)
    implements Operation {
  public Window(List<Column> partition, List<SortKey> order, List<WindowCall> calls) {
    this(partition, order, calls, null);
  }

  @Override
  public Details details() {
    return new Details()
        .with("partition", partition)
        .with("order", order)
        .with("functions", calls)
        .with("top", top);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
