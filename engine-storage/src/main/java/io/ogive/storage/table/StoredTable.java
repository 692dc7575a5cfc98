package io.ogive.storage.table;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.blob.Stored;
import java.util.List;
import java.util.Optional;
import org.roaringbitmap.RoaringBitmap;

/** One state of a table. */
public final class StoredTable {
  private final int id;
  private final TableDefinition definition;
  private final Paged paged;
  private final Tail tail;
  private final long changedRows;

  /** What lies in pages, with its totals, which a change to the tail need not count again. */
  private record Paged(
      List<StoredSegment> segments,
      Optional<Stored<TableStatistics>> statistics,
      long liveRows,
      RoaringBitmap pages) {
    static Paged of(List<StoredSegment> segments, Optional<Stored<TableStatistics>> statistics) {
      RoaringBitmap pages = new RoaringBitmap();
      statistics.ifPresent(stored -> pages.or(stored.blob().pageSet()));
      long liveRows = 0;
      for (StoredSegment segment : segments) {
        pages.or(segment.pages());
        liveRows += segment.rows() - segment.deleted().getCardinality();
      }
      return new Paged(List.copyOf(segments), statistics, liveRows, pages);
    }
  }

  private StoredTable(
      int id, TableDefinition definition, Paged paged, Tail tail, long changedRows) {
    this.id = id;
    this.definition = definition;
    this.paged = paged;
    this.tail = tail;
    this.changedRows = changedRows;
  }

  public static StoredTable empty(int id, TableDefinition definition) {
    return new StoredTable(id, definition, Paged.of(List.of(), Optional.empty()), Tail.EMPTY, 0);
  }

  /** Tells this table from an earlier or later one of the same name. */
  public int id() {
    return id;
  }

  public TableDefinition definition() {
    return definition;
  }

  public List<Type> types() {
    return ColumnDefinition.types(definition.columns());
  }

  /** The segments, in the order of their row ids. */
  public List<StoredSegment> segments() {
    return paged.segments();
  }

  public Tail tail() {
    return tail;
  }

  /** The row id of the tail's first row. */
  public long firstTailRowId() {
    return endOf(segments());
  }

  /** The rows that are not deleted. */
  public long rowCount() {
    return paged.liveRows() + tail.rows();
  }

  public Optional<Stored<TableStatistics>> statistics() {
    return paged.statistics();
  }

  /** How many rows have changed since the statistics were set or, if never, since creation. */
  public long changedRows() {
    return changedRows;
  }

  /** Every page the table needs. It is the same object for as long as only the tail changes. */
  public RoaringBitmap pages() {
    return paged.pages();
  }

  public StoredTable withRows(Batch rows) {
    return new StoredTable(
        id, definition, paged, tail.append(types(), rows), changedRows + rows.size());
  }

  /** The table with these segments in place of its own and of its tail. */
  public StoredTable withSegments(List<StoredSegment> segments) {
    return new StoredTable(
        id, definition, Paged.of(segments, statistics()), Tail.EMPTY, changedRows);
  }

  public StoredTable withStatistics(Stored<TableStatistics> statistics) {
    return new StoredTable(id, definition, Paged.of(segments(), Optional.of(statistics)), tail, 0);
  }

  public StoredTable withChangedRows(long count) {
    return new StoredTable(id, definition, paged, tail, count);
  }

  /** The row id that follows these segments. */
  static long endOf(List<StoredSegment> segments) {
    if (segments.isEmpty()) {
      return 0;
    }
    StoredSegment last = segments.get(segments.size() - 1);
    return last.firstRowId() + last.rows();
  }
}
