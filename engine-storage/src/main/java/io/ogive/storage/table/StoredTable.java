package io.ogive.storage.table;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.blob.StoredValue;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageMover;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.index.BTree;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.index.StoredIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;

/** One state of a table. */
public final class StoredTable {
  private final int id;
  private final TableDefinition definition;
  private final Paged paged;
  private final TableTail tail;
  private final long changedRows;

  /** In the order of the definition's. */
  private final List<StoredIndex> indexes;

  /** What lies in pages, with its totals, which a change to the tail need not count again. */
  private record Paged(
      List<StoredSegment> segments,
      Optional<StoredValue<TableStatistics>> statistics,
      long liveRows,
      boolean hasDeletions,
      RoaringBitmap pages) {
    static Paged of(
        List<StoredSegment> segments,
        Optional<StoredValue<TableStatistics>> statistics,
        List<StoredIndex> indexes) {
      RoaringBitmap pages = new RoaringBitmap();
      statistics.ifPresent(stored -> pages.or(stored.blob().pageSet()));
      indexes.forEach(index -> pages.or(index.tree().pages()));
      long liveRows = 0;
      boolean hasDeletions = false;
      for (StoredSegment segment : segments) {
        pages.or(segment.pages());
        liveRows += segment.liveRows();
        hasDeletions |= !segment.deleted().isEmpty();
      }
      return new Paged(List.copyOf(segments), statistics, liveRows, hasDeletions, pages);
    }
  }

  private StoredTable(
      int id,
      TableDefinition definition,
      Paged paged,
      TableTail tail,
      List<StoredIndex> indexes,
      long changedRows) {
    this.id = id;
    this.definition = definition;
    this.paged = paged;
    this.tail = tail;
    this.indexes = indexes;
    this.changedRows = changedRows;
  }

  public static StoredTable empty(int id, TableDefinition definition) {
    List<StoredIndex> indexes =
        definition.indexes().stream().map(index -> StoredIndex.empty(definition, index)).toList();
    return new StoredTable(
        id,
        definition,
        Paged.of(List.of(), Optional.empty(), indexes),
        TableTail.empty(0),
        indexes,
        0);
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

  public TableTail tail() {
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

  public Optional<StoredValue<TableStatistics>> statistics() {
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

  /** The indexes, in the order of the definition's. */
  public List<StoredIndex> indexes() {
    return indexes;
  }

  public StoredIndex index(String name) {
    for (StoredIndex index : indexes) {
      if (Names.match(index.definition().name(), name)) {
        return index;
      }
    }
    throw new OgiveException(
        ErrorCode.UNKNOWN_OBJECT,
        "table %s has no index %s".formatted(Names.quote(definition.name()), Names.quote(name)));
  }

  /** Finds exactly the live rows of this state. */
  public IndexReader indexReader(String index, PageReader pages, PageCounters counters) {
    return new IndexReader(index(index), liveness(), pages, counters);
  }

  /** Tells one thread whether a stored row is live. */
  LongPredicate liveness() {
    return paged.hasDeletions() || !tail.deleted().isEmpty()
        ? new RowVisibility(this)
        : row -> true;
  }

  /** Adds rows that the log holds, whose keys have been checked already. */
  public StoredTable withRows(Batch rows) {
    return withRows(rows, index -> index.withRows(rows, nextRowId()));
  }

  /** Adds rows to the tail, and refuses a duplicate key. */
  public StoredTable withNewRows(Batch rows, PageReader pages) {
    return withRows(rows, index -> index.withNewRows(rows, nextRowId(), liveness(), pages));
  }

  private StoredTable withRows(Batch rows, UnaryOperator<StoredIndex> add) {
    return new StoredTable(
        id,
        definition,
        paged,
        tail.append(types(), rows),
        eachIndex(add),
        changedRows + rows.size());
  }

  private long nextRowId() {
    return tail.firstRowId() + tail.rows();
  }

  private List<StoredIndex> eachIndex(UnaryOperator<StoredIndex> change) {
    return indexes.isEmpty() ? indexes : indexes.stream().map(change).toList();
  }

  /** The table with each index changed, its tree included. */
  StoredTable withEachIndex(UnaryOperator<StoredIndex> change) {
    return indexes.isEmpty() ? this : withIndexes(definition, eachIndex(change));
  }

  /** The table with these indexes and no others. */
  StoredTable withIndexes(List<StoredIndex> all) {
    return withIndexes(
        definition.withIndexes(all.stream().map(StoredIndex::definition).toList()), all);
  }

  private StoredTable withIndexes(TableDefinition altered, List<StoredIndex> all) {
    return new StoredTable(
        id, altered, Paged.of(segments(), statistics(), all), tail, List.copyOf(all), changedRows);
  }

  /** The table with another tree for the index at a position. */
  public StoredTable withTree(int position, BTree tree) {
    List<StoredIndex> all = new ArrayList<>(indexes);
    all.set(position, all.get(position).withTree(tree));
    return withIndexes(definition, all);
  }

  /** The table with these segments in place of its own and of its tail. The trees stay. */
  public StoredTable withSegments(List<StoredSegment> segments) {
    return new StoredTable(
        id,
        definition,
        Paged.of(segments, statistics(), indexes),
        TableTail.empty(endOf(segments)),
        eachIndex(StoredIndex::withoutTail),
        changedRows);
  }

  /** The table with segments whose rows have the same ids and keys as its own. The tail stays. */
  StoredTable withRewrittenSegments(List<StoredSegment> segments) {
    return new StoredTable(
        id, definition, Paged.of(segments, statistics(), indexes), tail, indexes, changedRows);
  }

  /** The table with another tail, whose rows it indexes afresh. */
  public StoredTable withTail(TableTail newTail) {
    return new StoredTable(
        id, definition, paged, newTail, eachIndex(index -> reindex(index, newTail)), changedRows);
  }

  private static StoredIndex reindex(StoredIndex index, TableTail tail) {
    StoredIndex result = index.withoutTail();
    long firstRowId = tail.firstRowId();
    for (Batch batch : tail.batches()) {
      result = result.withRows(batch, firstRowId);
      firstRowId += batch.size();
    }
    return result;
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
        new Paged(
            List.copyOf(segments),
            statistics(),
            liveRows,
            paged.hasDeletions() || liveRows < paged.liveRows(),
            pages()),
        inTail == null ? tail : tail.withDeleted(inTail),
        indexes,
        changedRows);
  }

  public StoredTable truncated() {
    return withSegments(List.of())
        .withEachIndex(index -> StoredIndex.empty(definition, index.definition()))
        .withChangedRows(changedRows + rowCount());
  }

  /**
   * The same rows under a definition whose columns have the same types, and indexes the same keys.
   */
  public StoredTable withDefinition(TableDefinition altered) {
    checkArgument(ColumnDefinition.types(altered.columns()).equals(types()), "the types differ");
    return redefined(altered);
  }

  /**
   * The same rows in other types, which store them alike. The statistics are read again in those.
   */
  public StoredTable relabelled(TableDefinition altered, PageReader reader) {
    StoredTable result = redefined(altered);
    List<Type> types = result.types();
    return statistics()
        .map(
            old ->
                result
                    .withStatistics(
                        StoredValue.evictable(
                            old.blob(),
                            null,
                            bytes -> TableStatistics.readFrom(bytes, types),
                            reader))
                    .withChangedRows(changedRows))
        .orElse(result);
  }

  private StoredTable redefined(TableDefinition altered) {
    checkArgument(keysOf(altered).equals(keysOf(definition)), "the indexes differ");
    List<StoredIndex> renamed =
        IntStream.range(0, indexes.size())
            .mapToObj(at -> indexes.get(at).withDefinition(altered, altered.indexes().get(at)))
            .toList();
    return new StoredTable(id, altered, paged, tail, renamed, changedRows);
  }

  private static List<Map.Entry<List<Integer>, Boolean>> keysOf(TableDefinition table) {
    return table.indexes().stream()
        .map(index -> Map.entry(index.ordinals(), index.isUnique()))
        .toList();
  }

  public StoredTable withStatistics(StoredValue<TableStatistics> statistics) {
    return new StoredTable(
        id, definition, Paged.of(segments(), Optional.of(statistics), indexes), tail, indexes, 0);
  }

  public StoredTable withChangedRows(long count) {
    return new StoredTable(id, definition, paged, tail, indexes, count);
  }

  /** The same rows with the same ids, in pages that have been moved. */
  public StoredTable moved(PageMover mover) {
    if (!mover.movesAny(pages())) {
      return this;
    }
    List<StoredSegment> segments = segments().stream().map(each -> each.moved(mover)).toList();
    List<StoredIndex> all = eachIndex(index -> index.withTree(index.tree().moved(mover)));
    Optional<StoredValue<TableStatistics>> statistics =
        statistics()
            .map(
                old ->
                    mover.movesAny(old.blob().pageSet())
                        ? StoredValue.write(old.get(), old.get()::writeTo, mover.target())
                        : old);
    return new StoredTable(
        id, definition, Paged.of(segments, statistics, all), tail, all, changedRows);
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
