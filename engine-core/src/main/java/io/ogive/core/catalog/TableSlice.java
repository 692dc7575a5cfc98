package io.ogive.core.catalog;

import io.ogive.core.statistics.TableStatistics;
import java.util.List;
import java.util.Optional;

/**
 * The rows that a table held at some time, or those appended since. Rows are counted and not named
 * by their ids, because VACUUM changes the ids and keeps the order.
 *
 * @param oldRows how many rows it held then, none of which has been deleted
 */
public record TableSlice(TableDefinition table, Age age, long oldRows) implements TableSource {
  /** Which of the two parts it is. */
  public enum Age {
    OLD,
    NEW
  }

  /** How many of the table's rows come before the slice. */
  public long from() {
    return age == Age.OLD ? 0 : oldRows;
  }

  @Override
  public List<ColumnDefinition> columns() {
    return table.columns();
  }

  @Override
  public long rowCount(Catalog catalog) {
    return age == Age.OLD ? oldRows : table.rowCount(catalog) - oldRows;
  }

  @Override
  public Optional<TableStatistics> statistics(Catalog catalog) {
    return table.statistics(catalog);
  }

  @Override
  public Pushdown pushdown() {
    return Pushdown.EXACT;
  }
}
