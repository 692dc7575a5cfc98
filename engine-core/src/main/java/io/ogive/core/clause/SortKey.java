package io.ogive.core.clause;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Signature;
import java.util.ArrayList;
import java.util.List;

/** One column of an order. */
public record SortKey(Column column, boolean descending, boolean nullsFirst) {
  public SortKey {
    column.type().requireOrder();
  }

  @Override
  public String toString() {
    String nulls = nullsFirst ? " NULLS FIRST" : " NULLS LAST";
    return column + (descending ? " DESC" : "") + (nullsFirst == descending ? "" : nulls);
  }

  /** How the rows of a group are sorted for an aggregate of these arguments. */
  public static List<SortKey> of(Signature function, List<Column> arguments) {
    List<SortKey> keys = new ArrayList<>();
    int next = arguments.size() - function.order().size();
    for (Signature.Direction direction : function.order()) {
      keys.add(new SortKey(arguments.get(next++), direction.descending(), direction.nullsFirst()));
    }
    return keys;
  }
}
