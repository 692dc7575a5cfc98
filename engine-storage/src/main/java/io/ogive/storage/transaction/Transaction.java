package io.ogive.storage.transaction;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.buffer.PageStore;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.catalog.CatalogEditor;
import io.ogive.storage.catalog.CatalogState;
import io.ogive.storage.catalog.Freshness;
import io.ogive.storage.column.Segment;
import io.ogive.storage.table.EntrySorter;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.table.TableAlterer;
import io.ogive.storage.table.TableWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.ImmutableLongBitmapDataProvider;

/**
 * The one writer. It sees its own changes, and a method that fails has changed nothing. Closing it
 * rolls back unless it has committed. Safe for many threads.
 */
public final class Transaction extends StoreView implements AutoCloseable {
  /** Planning again once in so many appended rows costs little beside appending them. */
  private static final int ROWS_PER_VERSION = 1024;

  /** A tail this large goes to a segment at once, so that many small inserts need little memory. */
  private static final long MAX_TAIL_BYTES = 8 << 20;

  /** A point to which the transaction that made it can go back. */
  public static final class Savepoint {
    private final Object series;
    private final CatalogState state;

    private Savepoint(Object series, CatalogState state) {
      this.series = series;
      this.state = state;
    }
  }

  private final PageStore pages;
  private final Committer committer;
  private final SnapshotRegistry snapshots;
  private final LongSupplier newVersion;
  private final Runnable onEnd;
  private final TableWriter tables;

  /** Shared by the workers that write pages, and taken alone to free any. */
  private final ReadWriteLock writing = new ReentrantReadWriteLock();

  private volatile CatalogState state;
  private volatile boolean ended;
  private volatile boolean wrotePages;

  /** The pages that savepoints need, and the last set that was added to them. */
  private final RoaringBitmap saved = new RoaringBitmap();

  private RoaringBitmap lastSaved;

  /** Marks the savepoints that this transaction has made since it last released them. */
  private Object series = new Object();

  Transaction(
      PageStore pages,
      Committer committer,
      SnapshotRegistry snapshots,
      LongSupplier newVersion,
      Runnable onEnd) {
    super(pages.reader());
    this.pages = pages;
    this.committer = committer;
    this.snapshots = snapshots;
    this.newVersion = newVersion;
    this.onEnd = onEnd;
    this.tables = new TableWriter(pages.reader(), this::writePage);
    this.state = committer.state();
    this.lastSaved = state.pages();
  }

  @Override
  CatalogState state() {
    checkActive();
    return state;
  }

  /** What the transaction sees now, for a reader that may outlast its next change or its end. */
  public synchronized Snapshot snapshot() {
    return snapshots.of(state());
  }

  public synchronized void createTable(TableDefinition table) {
    redefine(CatalogEditor.createTable(state(), table));
  }

  /** Drops a table and, with {@code cascade}, the views that need it. */
  public synchronized void dropTable(String name, boolean cascade) {
    redefine(CatalogEditor.dropTable(state(), name, cascade));
  }

  public synchronized void createView(ViewDefinition view, boolean replace) {
    redefine(CatalogEditor.createView(state(), view, replace));
  }

  /** Drops a view and, with {@code cascade}, the views that need it. */
  public synchronized void dropView(String name, boolean cascade) {
    redefine(CatalogEditor.dropView(state(), name, cascade));
  }

  /** Creates a materialized view that is not populated. */
  public synchronized void createMaterializedView(ViewDefinition view) {
    redefine(CatalogEditor.createMaterializedView(state(), view));
  }

  /** Drops a materialized view and, with {@code cascade}, the views that need it. */
  public synchronized void dropMaterializedView(String name, boolean cascade) {
    redefine(CatalogEditor.dropMaterializedView(state(), name, cascade));
  }

  /** Notes that a materialized view's table holds what its query returns now. */
  public synchronized void markRefreshed(String view) {
    redefine(Freshness.refreshed(state(), view));
  }

  /** Notes that a materialized view's table is not to be read. */
  public synchronized void markUnpopulated(String view) {
    redefine(Freshness.unpopulated(state(), view));
  }

  /** Writes the pages of new segments. Those not appended by the next rollback or end are freed. */
  public PageWriter pageWriter() {
    return this::writePage;
  }

  /** Builds an index of the table's rows, and refuses duplicate keys if it is unique. */
  public synchronized void createIndex(String table, IndexDefinition index, EntrySorter sorter) {
    StoredTable old = storedTable(table);
    CatalogEditor.checkNewIndex(state, old.definition(), index);
    redefine(state.with(tables.addIndex(old, index, sorter)));
  }

  public synchronized void dropIndex(String table, String index) {
    redefine(state.with(tables.dropIndex(storedTable(table), index)));
  }

  /**
   * Adds segments, written through {@link #pageWriter}, after the table's rows. It refuses
   * duplicate keys, so an update deletes first.
   */
  public synchronized void appendSegments(
      String table, List<Segment> segments, EntrySorter sorter) {
    grow(storedTable(table), tables.append(storedTable(table), segments, sorter));
  }

  /**
   * Adds a copy of some rows, which have the table's types, to its tail. It refuses duplicate keys.
   */
  public synchronized void appendRows(String table, Batch rows) {
    StoredTable grown = storedTable(table).withNewRows(rows, pageReader());
    grow(storedTable(table), grown.tail().bytes() < MAX_TAIL_BYTES ? grown : tables.seal(grown));
  }

  /**
   * Deletes rows by the ids that they have in the table's present state. Appending keeps ids, but
   * this may change those of the rows that remain.
   */
  public synchronized void deleteRows(String table, ImmutableLongBitmapDataProvider rowIds) {
    if (!rowIds.isEmpty()) {
      changeRows(tables.delete(storedTable(table), rowIds));
    }
  }

  /**
   * Gives some segments new values in columns that no index has. They keep the pages of their other
   * columns, and every row keeps its id.
   *
   * @param columns by a segment's position, a segment of those columns alone, written through
   *     {@link #pageWriter}, with a row for each of the old one's, deleted or not
   */
  public synchronized void replaceColumns(
      String table, List<Integer> ordinals, Map<Integer, Segment> columns) {
    if (!columns.isEmpty()) {
      changeRows(tables.replaceColumns(storedTable(table), ordinals, columns), true);
    }
  }

  /** Sets how many changes the table's statistics have yet to take in. */
  public synchronized void setChangedRows(String table, long rows) {
    state = state.with(storedTable(table).withChangedRows(rows));
  }

  /** Deletes every row, without reading any. */
  public synchronized void truncate(String table) {
    changeRows(storedTable(table).truncated());
  }

  /** Takes a table that has only gained rows, or only lost some. */
  private void changeRows(StoredTable changed) {
    changeRows(changed, changed.rowCount() < rowCount(changed.definition().name()));
  }

  /**
   * A row that has changed in place counts as lost. Plans rely on which materialized views are
   * current, so a write that changes that gives the catalog a new version.
   */
  @SuppressWarnings("ReferenceEquality") // The state is the same object if no view is affected.
  private void changeRows(StoredTable changed, boolean lostRows) {
    String table = changed.definition().name();
    long gained = changed.rowCount() - rowCount(table);
    CatalogState marked = lostRows ? Freshness.afterDelete(state, table) : state;
    if (marked != state || (gained > 0 && Freshness.isSeenWhole(state, table))) {
      redefine(marked.with(changed));
    } else {
      state = state.with(changed);
    }
  }

  /**
   * Gives a table other names, defaults or constraints. The types and the indexes' keys stay, and
   * the caller sees to it that the rows meet the constraints and that no view needs a name that
   * goes.
   */
  public synchronized void redefineTable(String table, TableDefinition altered) {
    alter(table, storedTable(table).withDefinition(altered));
  }

  /** Adds an enum, or replaces the one of its name. The caller sees to the columns that have it. */
  public synchronized void defineType(Type type) {
    Map<String, Type> types = new HashMap<>(state().types());
    types.put(Names.key(type.labels().name()), type);
    redefine(state.withTypes(types));
  }

  public synchronized void dropType(String name) {
    redefine(state().withTypes(Maps.filterKeys(state.types(), key -> !Names.match(key, name))));
  }

  /** Gives a table's columns types in which the stored values keep their forms and their order. */
  public synchronized void relabelTable(TableDefinition altered) {
    redefine(state().with(storedTable(altered.name()).relabelled(altered, pageReader())));
  }

  /** Empties a table, and gives its columns other types. The caller sees to its views. */
  public synchronized void retypeTable(TableDefinition altered) {
    redefine(
        Freshness.afterDelete(state(), altered.name())
            .with(StoredTable.empty(storedTable(altered.name()).id(), altered)));
  }

  /** Replaces a view, plain or materialized. The caller sees to its table, and to its readers. */
  public synchronized void retypeView(ViewDefinition view) {
    redefine(CatalogEditor.retypeView(state(), view));
  }

  /** Notes that a view's query may give other rows than are stored, if it is materialized. */
  public synchronized void markStale(String view) {
    redefine(Freshness.stale(state(), view));
  }

  /** Adds a last column, in which every row has the boxed value. */
  public synchronized void addColumn(
      String table, ColumnDefinition column, @Nullable Object value) {
    alter(
        table,
        new TableAlterer(tables, this::writePage).addColumn(storedTable(table), column, value));
  }

  /**
   * Drops the column at a position, which is not the table's only one, and the indexes that have
   * it.
   */
  public synchronized void dropColumn(String table, int ordinal) {
    alter(table, new TableAlterer(tables, this::writePage).dropColumn(storedTable(table), ordinal));
  }

  private void alter(String table, StoredTable altered) {
    redefine(CatalogEditor.alterTable(state, table, altered));
  }

  /** Stores statistics that describe the table as it is now, so that no rows count as changed. */
  public synchronized void setStatistics(String table, TableStatistics statistics) {
    redefine(state.with(tables.setStatistics(storedTable(table), statistics)));
  }

  /** The heap that stored statistics take for good, which is none unless the pages are there. */
  public long statisticsBytesOnHeap() {
    if (!pages.isOnHeap()) {
      return 0;
    }
    return state().tables().stream()
        .flatMap(table -> table.statistics().stream())
        .mapToLong(statistics -> statistics.blob().length())
        .sum();
  }

  @SuppressWarnings("ReferenceEquality") // The sets are one object if no page came or went.
  public synchronized Savepoint savepoint() {
    if (state().pages() != lastSaved) {
      lastSaved = state.pages();
      saved.or(lastSaved);
    }
    return new Savepoint(series, state);
  }

  /**
   * Gives up every savepoint, and frees the pages that only they needed. Without this, a long
   * transaction keeps every version of an index that it rewrites. No load may be under way.
   */
  @SuppressWarnings("ReferenceEquality") // The sets are one object if no page came or went.
  public synchronized void releaseSavepoints() {
    series = new Object();
    if (state().pages() != lastSaved) {
      lastSaved = state.pages();
      saved.clear();
      saved.or(lastSaved);
      withoutWriters(() -> committer.freeAllBut(saved));
    }
  }

  /** Undoes everything since the savepoint, and frees the pages of a load that failed. */
  public synchronized void rollbackTo(Savepoint savepoint) {
    checkActive();
    checkArgument(
        savepoint.series.equals(series), "the savepoint is released, or another transaction's");
    state = savepoint.state;
    withoutWriters(() -> committer.freeAllBut(saved));
  }

  /** Makes the changes durable, then visible. If this fails, the transaction is rolled back. */
  public synchronized void commit() {
    checkActive();
    end(() -> committer.commit(state));
  }

  /** Forgets the changes. It does nothing if the transaction has ended. */
  public synchronized void rollback() {
    if (!ended) {
      end(() -> {});
    }
  }

  @Override
  public void close() {
    rollback();
  }

  private void end(Runnable outcome) {
    withoutWriters(() -> ended = true);
    try {
      outcome.run();
    } finally {
      try {
        if (wrotePages) {
          committer.freeAllBut(new RoaringBitmap());
        }
      } finally {
        onEnd.run();
      }
    }
  }

  /** Plans take appended rows into account, so the cached ones lapse as more come. */
  private void grow(StoredTable before, StoredTable after) {
    changeRows(after);
    if (before.changedRows() / ROWS_PER_VERSION != after.changedRows() / ROWS_PER_VERSION) {
      redefine(state);
    }
  }

  private void redefine(CatalogState next) {
    state = next.withVersion(newVersion.getAsLong());
  }

  private long writePage(byte[] page) {
    writing.readLock().lock();
    try {
      checkActive();
      wrotePages = true;
      return pages.write(page);
    } finally {
      writing.readLock().unlock();
    }
  }

  private void withoutWriters(Runnable action) {
    writing.writeLock().lock();
    try {
      action.run();
    } finally {
      writing.writeLock().unlock();
    }
  }

  private void checkActive() {
    if (ended) {
      throw new OgiveException(ErrorCode.INVALID_TRANSACTION_STATE, "the transaction has ended");
    }
  }
}
