package io.ogive.storage.table;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.blob.Blob;
import io.ogive.storage.blob.StoredValue;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.SegmentReader;
import io.ogive.storage.column.SegmentWriter;
import io.ogive.storage.index.SortedEntries;
import io.ogive.storage.index.StoredIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.longlong.ImmutableLongBitmapDataProvider;
import org.roaringbitmap.longlong.LongIterator;

/** The changes to a table's rows that may write pages. */
public final class TableWriter {
  /** Below this a segment is mostly the unused ends of its pages, and always worth merging. */
  static final int TINY_ROWS = 4 * Batch.MAX_ROWS;

  /** A merge rewrites at most 16 MiB, which bounds the pause when rows are very wide. */
  static final int MAX_MERGED_PAGES = 512;

  private final PageReader reader;
  private final PageWriter writer;

  public TableWriter(PageReader reader, PageWriter writer) {
    this.reader = reader;
    this.writer = writer;
  }

  /** The table with these statistics, which stay in memory only while the heap has room. */
  public StoredTable setStatistics(StoredTable table, TableStatistics statistics) {
    List<Type> types = table.types();
    return table.withStatistics(
        StoredValue.evictable(
            Blob.write(statistics::writeTo, writer),
            statistics,
            input -> TableStatistics.readFrom(input, types),
            reader));
  }

  /** Adds segments after all the table's rows, which takes sealing its tail first. */
  public StoredTable append(StoredTable table, List<Segment> added, EntrySorter sorter) {
    if (added.isEmpty()) {
      return table;
    }
    StoredTable sealed = table.tail().rows() == 0 ? table : seal(table);
    List<StoredSegment> segments =
        followedBy(
            sealed.segments(), StoredTable.endOf(sealed.segments()), added, new RoaringBitmap());
    StoredTable fresh =
        StoredTable.empty(table.id(), table.definition())
            .withSegments(segments.subList(sealed.segments().size(), segments.size()));
    StoredTable grown = sealed.withSegments(segments);
    return grown
        .withEachIndex(index -> merge(index, fresh, grown, sorter))
        .withChangedRows(table.changedRows() + fresh.rowCount());
  }

  /** Builds one more index. The tail is sealed first, so that every entry goes to the tree. */
  public StoredTable addIndex(StoredTable table, IndexDefinition index, EntrySorter sorter) {
    StoredTable sealed = table.tail().rows() == 0 ? table : seal(table);
    StoredIndex added = StoredIndex.empty(table.definition(), index);
    List<StoredIndex> indexes = new ArrayList<>(sealed.indexes());
    indexes.add(sealed.rowCount() == 0 ? added : merge(added, sealed, sealed, sorter));
    return sealed.withIndexes(indexes);
  }

  public StoredTable dropIndex(StoredTable table, String name) {
    List<StoredIndex> indexes = new ArrayList<>(table.indexes());
    indexes.remove(table.index(name));
    return table.withIndexes(indexes);
  }

  private StoredIndex merge(
      StoredIndex index, StoredTable rows, StoredTable table, EntrySorter sorter) {
    try (SortedEntries entries = sorter.sort(rows, index.definition())) {
      return index.merge(entries, rows.rowCount(), table.liveness(), reader, writer);
    }
  }

  /** Deletes rows, and compacts what is then mostly deleted, which gives its rows other ids. */
  public StoredTable delete(StoredTable table, ImmutableLongBitmapDataProvider rowIds) {
    Map<Long, RoaringBitmap> positions = new HashMap<>();
    Iterator<StoredSegment> segments = table.segments().iterator();
    long first = 0;
    long end = 0;
    RoaringBitmap part = new RoaringBitmap();
    for (LongIterator ids = rowIds.getLongIterator(); ids.hasNext(); ) {
      long id = ids.next();
      if (id >= end) {
        while (id >= end && segments.hasNext()) {
          StoredSegment segment = segments.next();
          first = segment.firstRowId();
          end = first + segment.rows();
        }
        if (id >= end) {
          first = table.firstTailRowId();
          end = first + table.tail().rows();
        }
        checkArgument(id >= first && id < end, "no row has the id %s", id);
        part = new RoaringBitmap();
        positions.put(first, part);
      }
      part.add((int) (id - first));
    }
    StoredTable marked = table.withDeleted(positions);
    return new Compactor(reader, writer, false)
        .compact(marked)
        .withChangedRows(table.changedRows() + table.rowCount() - marked.rowCount());
  }

  /** See {@code Transaction.replaceColumns}. */
  public StoredTable replaceColumns(
      StoredTable table, List<Integer> ordinals, Map<Integer, Segment> columns) {
    checkArgument(!table.definition().indexesAny(ordinals), "a column is in an index");
    List<StoredSegment> segments = new ArrayList<>(table.segments());
    columns.forEach(
        (position, replacement) -> {
          StoredSegment old = segments.get(position);
          Segment mixed = old.segment().withColumns(ordinals, replacement);
          segments.set(
              position,
              StoredSegment.write(old.firstRowId(), List.of(mixed), old.deleted(), writer).get(0));
        });
    return table.withRewrittenSegments(segments);
  }

  /** Rewrites every part that has a deleted row, which gives its rows other ids. */
  public StoredTable withoutDeletedRows(StoredTable table) {
    return new Compactor(reader, writer, true).compact(table);
  }

  /**
   * Moves the tail into a segment, together with the small segments before it. One joins in only if
   * it is tiny or less than twice the size of what follows, so a row is rewritten few times.
   * Deleted rows are copied too, so that ids stay as they are.
   */
  public StoredTable seal(StoredTable table) {
    List<StoredSegment> segments = table.segments();
    int first = firstToMerge(segments, table.tail());
    if (table.tail().rows() == 0 && first >= segments.size() - 1) {
      return table;
    }
    SegmentWriter merged = new SegmentWriter(table.types(), writer);
    long firstRowId =
        first < segments.size() ? segments.get(first).firstRowId() : table.firstTailRowId();
    RoaringBitmap deleted =
        RoaringBitmap.addOffset(table.tail().deleted(), table.firstTailRowId() - firstRowId);
    for (StoredSegment segment : segments.subList(first, segments.size())) {
      copy(segment.segment(), new RoaringBitmap(), table.types(), reader, merged);
      deleted.or(RoaringBitmap.addOffset(segment.deleted(), segment.firstRowId() - firstRowId));
    }
    table.tail().batches().forEach(merged::append);
    return table
        .withEachIndex(index -> index.seal(table.liveness(), reader, writer))
        .withSegments(followedBy(segments.subList(0, first), firstRowId, merged.finish(), deleted));
  }

  private static int firstToMerge(List<StoredSegment> segments, TableTail tail) {
    int first = segments.size();
    int rows = tail.rows();
    long end = tail.firstRowId() + rows;
    int pages = 0;
    for (; first > 0; first--) {
      StoredSegment earlier = segments.get(first - 1);
      pages += earlier.pages().getCardinality();
      boolean small = rows == 0 || earlier.rows() < Math.max(TINY_ROWS, 2 * rows);
      rows += earlier.rows();
      if (!small
          || rows > Segment.MAX_ROWS
          || pages > MAX_MERGED_PAGES
          || earlier.firstRowId() + rows != end) {
        break;
      }
    }
    return first;
  }

  /** Copies a segment's rows, but for those at the skipped positions. */
  static void copy(
      Segment segment,
      RoaringBitmap skipped,
      List<Type> types,
      PageReader reader,
      SegmentWriter target) {
    List<Integer> columns = IntStream.range(0, types.size()).boxed().toList();
    SegmentReader source = new SegmentReader(columns, reader, new PageCounters(), PageHint.HATED);
    for (int chunk = 0; chunk < segment.chunks(); chunk++) {
      int[] kept = LiveRows.among(chunk * Batch.MAX_ROWS, segment.rows(chunk), skipped);
      if (kept.length > 0) {
        target.append(source.read(segment, chunk, kept, kept.length));
      }
    }
  }

  private List<StoredSegment> followedBy(
      List<StoredSegment> kept, long firstRowId, List<Segment> added, RoaringBitmap deleted) {
    List<StoredSegment> segments = new ArrayList<>(kept);
    segments.addAll(StoredSegment.write(firstRowId, added, deleted, writer));
    return segments;
  }
}
