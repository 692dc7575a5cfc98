package io.ogive.core.catalog;

import io.ogive.core.statistics.TableStatistics;
import java.util.List;
import java.util.Optional;

/** One unchanging state of a database's tables and views. */
public interface Catalog {
  Optional<TableDefinition> table(String name);

  Optional<ViewDefinition> view(String name);

  List<TableDefinition> tables();

  List<ViewDefinition> views();

  /** The named table's indexes. Every listing of keys and indexes is made from these. */
  default List<IndexDefinition> indexes(String table) {
    return List.of();
  }

  /** The exact number of rows in the named table. */
  long rowCount(String table);

  /** The named table's statistics, which may describe an earlier state of it, if it has any. */
  Optional<TableStatistics> statistics(String table);

  /**
   * Two catalogs of one database with the same version have the same definitions and statistics, so
   * a plan made for one is right for the other. Row counts may differ.
   */
  long version();
}
