package io.ogive.storage.transaction;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.storage.blob.Stored;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.catalog.CatalogState;
import io.ogive.storage.catalog.Definitions;
import io.ogive.storage.table.StoredTable;
import java.util.List;
import java.util.Optional;

/** A database as one reader sees it. */
public abstract sealed class StoreView implements Catalog permits Snapshot, Transaction {
  private final PageReader pageReader;

  StoreView(PageReader pageReader) {
    this.pageReader = pageReader;
  }

  abstract CatalogState state();

  /** Reads the pages of this view's segments. */
  public final PageReader pageReader() {
    return pageReader;
  }

  /** The rows of a table as they are now. Later changes do not show in the result. */
  public final StoredTable storedTable(String name) {
    return Definitions.requireTable(state(), name);
  }

  @Override
  public final Optional<TableDefinition> table(String name) {
    return state().table(name).map(StoredTable::definition);
  }

  @Override
  public final Optional<ViewDefinition> view(String name) {
    return state().view(name);
  }

  @Override
  public final List<TableDefinition> tables() {
    return state().tables().stream().map(StoredTable::definition).toList();
  }

  @Override
  public final List<ViewDefinition> views() {
    return List.copyOf(state().views());
  }

  @Override
  public final long rowCount(String table) {
    return storedTable(table).rowCount();
  }

  @Override
  public final Optional<TableStatistics> statistics(String table) {
    return storedTable(table).statistics().map(Stored::get);
  }

  @Override
  public final long version() {
    return state().version();
  }
}
