package io.ogive.core.catalog;

import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One unchanging state of a database's tables and views. */
public interface Catalog {
  Optional<TableDefinition> table(String name);

  Optional<ViewDefinition> view(String name);

  List<TableDefinition> tables();

  List<ViewDefinition> views();

  /** The materialized views, by name. Each is among the {@link #tables}, and not the views. */
  default List<MaterializedView> materializedViews() {
    return List.of();
  }

  default Optional<MaterializedView> materializedView(String name) {
    return materializedViews().stream().filter(view -> Names.match(view.name(), name)).findFirst();
  }

  /** The types that CREATE TYPE has made, by name. */
  default List<Type> types() {
    return List.of();
  }

  default Optional<Type> type(String name) {
    return types().stream().filter(type -> Names.match(type.labels().name(), name)).findFirst();
  }

  /** The queries of all views, plain and materialized. */
  default List<ViewDefinition> definitions() {
    return Stream.concat(
            views().stream(), materializedViews().stream().map(MaterializedView::definition))
        .toList();
  }

  /** The table that has the named index. No two indexes of a database share a name. */
  default Optional<TableDefinition> tableOfIndex(String index) {
    return tables().stream().filter(table -> table.index(index).isPresent()).findFirst();
  }

  /** The pages that a column fills. Without storage to ask, a page holds 4,096 values. */
  default double columnPages(String table, int ordinal) {
    return rowCount(table) / 4096.0;
  }

  /** Without storage to ask, a leaf holds 2,048 entries and the rows are in no useful order. */
  default IndexStatistics indexStatistics(String table, String index) {
    long rows = rowCount(table);
    return new IndexStatistics(rows, (int) (rows / 2048) + 1, 2, rows);
  }

  /**
   * For a table in the order of a key: the key at which each page of a column starts, and then the
   * greatest. Empty if that cannot be told without reading the table.
   */
  default List<Long> pageBoundaries(String table, int keyOrdinal, int ordinal) {
    return List.of();
  }

  /** The exact number of rows in the named table. */
  long rowCount(String table);

  /** The named table's statistics, which may describe an earlier state of it, if it has any. */
  Optional<TableStatistics> statistics(String table);

  /** The rows of the named table that came after its statistics, if it has both. */
  default Optional<AppendedRows> appendedRows(String table) {
    return Optional.empty();
  }

  /**
   * Two catalogs of one database with the same version have the same definitions, statistics and
   * current materialized views, so a plan made for one is right for the other. Row counts may
   * differ.
   */
  long version();
}
