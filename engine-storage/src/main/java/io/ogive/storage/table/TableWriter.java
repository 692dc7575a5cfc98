package io.ogive.storage.table;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.buffer.Hint;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.SegmentReader;
import io.ogive.storage.column.SegmentWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The changes to a table that write pages. */
public final class TableWriter {
  /** Below this a segment is mostly the unused ends of its pages, and always worth merging. */
  private static final int TINY_ROWS = 4 * Batch.MAX_ROWS;

  /** A merge rewrites at most 16 MiB, which bounds the pause when rows are very wide. */
  private static final int MAX_MERGED_PAGES = 512;

  private final PageReader reader;
  private final PageWriter writer;

  public TableWriter(PageReader reader, PageWriter writer) {
    this.reader = reader;
    this.writer = writer;
  }

  /** Adds segments after all the table's rows, which takes sealing its tail first. */
  public StoredTable append(StoredTable table, List<Segment> added) {
    if (added.isEmpty()) {
      return table;
    }
    StoredTable sealed = table.tail().rows() == 0 ? table : seal(table);
    long rows = added.stream().mapToLong(Segment::rows).sum();
    return sealed
        .withSegments(followedBy(sealed.segments(), added))
        .withChangedRows(table.changedRows() + rows);
  }

  /**
   * Moves the tail into a segment, together with the small segments before it. One joins in only if
   * it is tiny or less than twice the size of what follows, so a row is rewritten few times.
   */
  public StoredTable seal(StoredTable table) {
    List<StoredSegment> segments = table.segments();
    int first = firstToMerge(segments, table.tail().rows());
    if (table.tail().rows() == 0 && first >= segments.size() - 1) {
      return table;
    }
    SegmentWriter merged = new SegmentWriter(table.types(), writer);
    for (StoredSegment segment : segments.subList(first, segments.size())) {
      copy(segment.segment(), table.types(), merged);
    }
    table.tail().batches().forEach(merged::append);
    return table.withSegments(followedBy(segments.subList(0, first), merged.finish()));
  }

  private static int firstToMerge(List<StoredSegment> segments, int tailRows) {
    int first = segments.size();
    int rows = tailRows;
    int pages = 0;
    for (; first > 0; first--) {
      StoredSegment earlier = segments.get(first - 1);
      pages += earlier.pages().getCardinality();
      boolean small = rows == 0 || earlier.rows() < Math.max(TINY_ROWS, 2 * rows);
      rows += earlier.rows();
      if (!small
          || rows > Segment.MAX_ROWS
          || pages > MAX_MERGED_PAGES
          || !earlier.deleted().isEmpty()) {
        break;
      }
    }
    return first;
  }

  private void copy(Segment segment, List<Type> types, SegmentWriter target) {
    List<Integer> columns = IntStream.range(0, types.size()).boxed().toList();
    SegmentReader source = new SegmentReader(columns, reader, new PageCounters(), Hint.HATED);
    for (int chunk = 0; chunk < segment.chunks(); chunk++) {
      target.append(source.read(segment, chunk));
    }
  }

  private List<StoredSegment> followedBy(List<StoredSegment> kept, List<Segment> added) {
    List<StoredSegment> segments = new ArrayList<>(kept);
    for (Segment segment : added) {
      segments.add(StoredSegment.write(StoredTable.endOf(segments), segment, writer));
    }
    return segments;
  }
}
