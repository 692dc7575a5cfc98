package io.ogive.storage.table;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.column.SegmentWriter;
import java.util.ArrayList;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/**
 * Rewrites the mostly deleted parts of a table without their deleted rows. It keeps the order of
 * the rows, and is the only code that gives a row another id. A part is rewritten only when more of
 * its rows have gone than remain, so on average a deletion pays for the copying of one row.
 */
final class Compactor {
  /** Fewer deleted rows than this cost a scan less than one chunk does. */
  private static final int FEWEST_ROWS = Batch.MAX_ROWS;

  /** However few its rows, a part of this size is worth making smaller. */
  private static final long FEWEST_BYTES = 256 << 10;

  private final PageReader reader;
  private final PageWriter writer;

  /** Whether one deleted row is reason enough, as it is for VACUUM. */
  private final boolean thorough;

  Compactor(PageReader reader, PageWriter writer, boolean thorough) {
    this.thorough = thorough;
    this.reader = reader;
    this.writer = writer;
  }

  StoredTable compact(StoredTable table) {
    TableTail tail = table.tail();
    boolean sparseTail = isSparse(tail.rows(), tail.deleted(), tail.bytes());
    boolean sparseSegments = table.segments().stream().anyMatch(this::isSparse);
    if (!sparseTail && !sparseSegments) {
      return table;
    }
    if (sparseTail) {
      tail = tail.compact(table.types());
    }
    StoredTable result = table;
    if (sparseSegments) {
      Renumbering moves = new Renumbering();
      result =
          table
              .withSegments(compactSegments(table, moves))
              .withEachIndex(index -> index.renumber(moves, reader, writer));
    }
    // An empty tail follows on from the last segment, so that the two can merge later.
    return result.withTail(
        tail.rows() == 0 ? TableTail.empty(StoredTable.endOf(result.segments())) : tail);
  }

  private boolean isSparse(StoredSegment segment) {
    return isSparse(
        segment.rows(), segment.deleted(), segment.pages().getLongCardinality() * Page.BYTES);
  }

  private boolean isSparse(int rows, RoaringBitmap deleted, long bytes) {
    int gone = deleted.getCardinality();
    if (thorough) {
      return gone > 0;
    }
    return gone > rows / 2 && (gone == rows || gone >= FEWEST_ROWS || bytes >= FEWEST_BYTES);
  }

  private List<StoredSegment> compactSegments(StoredTable table, Renumbering moves) {
    List<StoredSegment> segments = table.segments();
    List<StoredSegment> result = new ArrayList<>();
    int first = 0;
    for (int end = 0; end <= segments.size(); end++) {
      if (end == segments.size() || !takesPart(segments, end)) {
        result.addAll(rewrite(segments.subList(first, end), table.types(), moves));
        result.addAll(segments.subList(end, Math.min(end + 1, segments.size())));
        first = end + 1;
      }
    }
    return result;
  }

  /** Tiny neighbours join in, because the gap left in the ids keeps them from merging later. */
  private boolean takesPart(List<StoredSegment> segments, int at) {
    StoredSegment segment = segments.get(at);
    boolean tiny =
        segment.liveRows() < TableWriter.TINY_ROWS
            && segment.pages().getCardinality() <= TableWriter.MAX_MERGED_PAGES;
    return isSparse(segment)
        || (tiny
            && segments.subList(Math.max(0, at - 1), Math.min(segments.size(), at + 2)).stream()
                .anyMatch(this::isSparse));
  }

  private List<StoredSegment> rewrite(
      List<StoredSegment> run, List<Type> types, Renumbering moves) {
    List<StoredSegment> live = run.stream().filter(segment -> segment.liveRows() > 0).toList();
    if (live.isEmpty() || (live.size() == 1 && !isSparse(live.get(0)))) {
      run.stream().filter(segment -> segment.liveRows() == 0).forEach(gone -> moves.add(gone, 0));
      return live;
    }
    long nextId = live.get(0).firstRowId();
    for (StoredSegment segment : run) {
      moves.add(segment, nextId);
      nextId += segment.liveRows();
    }
    SegmentWriter target = new SegmentWriter(types, writer);
    for (StoredSegment segment : live) {
      TableWriter.copy(segment.segment(), segment.deleted(), types, reader, target);
    }
    return StoredSegment.write(
        live.get(0).firstRowId(), target.finish(), new RoaringBitmap(), writer);
  }
}
