package io.ogive.exec.sort;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.ArrayList;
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

  /** The order of batches that have one column for each of the keys, in turn. */
  public static RowOrder ofKeys(List<SortKey> keys) {
    List<SortKey> numbered = new ArrayList<>();
    for (SortKey key : keys) {
      Column column = new Column(numbered.size(), key.column().name(), key.column().type());
      numbered.add(new SortKey(column, key.descending(), key.nullsFirst()));
    }
    return new RowOrder(numbered, numbered.stream().map(SortKey::column).toList());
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
    return new NormalizedKeySort(keys, rows).sort();
  }

  /**
   * Writes a word for each of a range of an operator's rows, at the row's number. Of two rows with
   * different words, the one with the lesser comes first.
   */
  public void prefixes(Batch rows, int from, int to, long[] words) {
    OrderKey key = firstKey();
    key.loadPrefixes(rows.column(key.column()), Selections.identity(to), from, to, words);
  }

  /** Whether equal {@link #prefixes} mean equal keys, among batches for which this holds. */
  public boolean prefixesSuffice(Batch rows) {
    Vector column = rows.column(firstKey().column());
    return keys.size() == 1 && column.nulls() == null && column.operations().hasOneSortWord();
  }

  OrderKey firstKey() {
    return keys.get(0);
  }
}
