package io.ogive.exec.sort;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.SortKey;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.List;

/** An order of the rows of one layout. Immutable. */
public final class RowOrder {
  private final List<Type> types;
  private final List<OrderKey> keys;

  /** The layout has the columns of the rows, among them those of at least one key. */
  public RowOrder(List<SortKey> keys, List<Column> layout) {
    checkArgument(!keys.isEmpty(), "an order needs a key");
    this.types = Column.types(layout);
    this.keys =
        keys.stream()
            .map(
                key ->
                    new OrderKey(
                        ColumnPicker.position(key.column(), layout),
                        key.descending(),
                        key.nullsFirst()))
            .toList();
  }

  /** The types of all columns of the rows. */
  public List<Type> types() {
    return types;
  }

  /** Compares one pair of rows: for searching, and too slow for sorting. */
  public int compare(Batch left, int leftRow, Batch right, int rightRow) {
    for (OrderKey key : keys) {
      int order =
          key.compare(left.column(key.column()), leftRow, right.column(key.column()), rightRow);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** The numbers of any number of rows, in order. Equal rows keep theirs. */
  public int[] sort(Batch rows) {
    return new WordSort(keys, rows).sort();
  }

  OrderKey firstKey() {
    return keys.get(0);
  }
}
