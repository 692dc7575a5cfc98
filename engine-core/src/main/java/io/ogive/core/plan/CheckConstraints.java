package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import java.util.List;
import java.util.Map;

/**
 * A table's CHECK constraints, ready to be tested.
 *
 * @param row the columns by which the conditions know the table's, in its order
 * @param conditions by the constraint's name, in the order in which to test them
 */
public record CheckConstraints(List<Column> row, Map<String, Expression> conditions) {
  public static final CheckConstraints NONE = new CheckConstraints(List.of(), Map.of());
}
