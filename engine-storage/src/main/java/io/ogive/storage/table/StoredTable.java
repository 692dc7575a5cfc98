package io.ogive.storage.table;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.blob.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
        liveRows += segment.liveRows();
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
    return new StoredTable(id, definition, Paged.of(List.of(), Optional.empty()), Tail.empty(0), 0);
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
    return tail.firstRowId();
  }

  /** The rows that are not deleted. */
  public long rowCount() {
    return paged.liveRows() + tail.rows() - tail.deleted().getCardinality();
  }

  public Optional<Stored<TableStatistics>> statistics() {
    return paged.statistics();
  }

  /** How many rows have changed since the statistics were set or, if never, since creation. */
  public long changedRows() {
    return changedRows;
  }

  /** Every page the table needs. It is the same object for as long as no page comes or goes. */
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
        id, definition, Paged.of(segments, statistics()), Tail.empty(endOf(segments)), changedRows);
  }

  public StoredTable withTail(Tail newTail) {
    return new StoredTable(id, definition, paged, newTail, changedRows);
  }

  /**
   * The table with more rows marked as deleted.
   *
   * @param positions for the first row id of a segment or of the tail, positions in that part
   */
  public StoredTable withDeleted(Map<Long, RoaringBitmap> positions) {
    List<StoredSegment> segments = new ArrayList<>();
    long liveRows = paged.liveRows();
    for (StoredSegment segment : segments()) {
      RoaringBitmap added = positions.get(segment.firstRowId());
      StoredSegment marked = added == null ? segment : segment.withDeleted(added);
      liveRows -= added == null ? 0 : segment.liveRows() - marked.liveRows();
      segments.add(marked);
    }
    RoaringBitmap inTail = positions.get(tail.firstRowId());
    return new StoredTable(
        id,
        definition,
        new Paged(List.copyOf(segments), statistics(), liveRows, pages()),
        inTail == null ? tail : tail.withDeleted(inTail),
        changedRows);
  }

  public StoredTable truncated() {
    return withSegments(List.of()).withChangedRows(changedRows + rowCount());
  }

  /** The same rows under a definition whose columns have the same types. */
  public StoredTable withDefinition(TableDefinition altered) {
    checkArgument(ColumnDefinition.types(altered.columns()).equals(types()), "the types differ");
    return new StoredTable(id, altered, paged, tail, changedRows);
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
