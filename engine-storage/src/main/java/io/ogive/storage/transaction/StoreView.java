package io.ogive.storage.transaction;

import io.ogive.core.catalog.AppendedRows;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.IndexStatistics;
import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.storage.blob.StoredValue;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.catalog.CatalogEditor;
import io.ogive.storage.catalog.CatalogState;
import io.ogive.storage.catalog.Freshness;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.table.AppendedSample;
import io.ogive.storage.table.PageBoundaries;
import io.ogive.storage.table.StoredSegment;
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
    return CatalogEditor.requireTable(state(), name);
  }

  /** A reader, for one thread, of an index as it is now. Later changes do not show in it. */
  public final IndexReader indexReader(String table, String index, PageCounters counters) {
    return storedTable(table).indexReader(index, pageReader, counters);
  }

  @Override
  public final double columnPages(String table, int ordinal) {
    long bytes = 0;
    for (StoredSegment stored : storedTable(table).segments()) {
      bytes += stored.segment().bytes(ordinal);
    }
    return (double) bytes / Page.PAYLOAD_BYTES;
  }

  @Override
  public final IndexStatistics indexStatistics(String table, String index) {
    return storedTable(table).index(index).tree().statistics();
  }

  @Override
  public final Optional<TableDefinition> table(String name) {
    return state().table(name).map(StoredTable::definition);
  }

  @Override
  public final Optional<ViewDefinition> view(String name) {
    CatalogState state = state();
    return state.view(name).filter(view -> !state.isMaterialized(name));
  }

  @Override
  public final List<TableDefinition> tables() {
    return state().tables().stream().map(StoredTable::definition).toList();
  }

  @Override
  public final List<ViewDefinition> views() {
    CatalogState state = state();
    return state.views().stream().filter(view -> !state.isMaterialized(view.name())).toList();
  }

  @Override
  public final List<Type> types() {
    return List.copyOf(state().types().values());
  }

  @Override
  public final List<MaterializedView> materializedViews() {
    return Freshness.views(state());
  }

  @Override
  public final Optional<MaterializedView> materializedView(String name) {
    return Freshness.view(state(), name);
  }

  @Override
  public final long rowCount(String table) {
    return storedTable(table).rowCount();
  }

  @Override
  public final Optional<TableStatistics> statistics(String table) {
    return storedTable(table).statistics().map(StoredValue::get);
  }

  @Override
  public final Optional<AppendedRows> appendedRows(String table) {
    return statistics(table)
        .flatMap(
            described -> AppendedSample.of(storedTable(table), described.rowCount(), pageReader));
  }

  @Override
  public final List<Long> pageBoundaries(String table, int keyOrdinal, int ordinal) {
    return PageBoundaries.of(storedTable(table), keyOrdinal, ordinal);
  }

  @Override
  public final long version() {
    return state().version();
  }
}
