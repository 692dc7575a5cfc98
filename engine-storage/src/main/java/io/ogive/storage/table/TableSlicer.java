package io.ogive.storage.table;

import java.util.ArrayList;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/** Narrows a table to a range of its live rows, for a scan. It reads no page. */
public final class TableSlicer {
  private TableSlicer() {}

  /** A table without indexes, in which only {@code count} rows after the first few are live. */
  public static StoredTable slice(StoredTable table, long skipped, long count) {
    List<StoredSegment> segments = new ArrayList<>();
    long from = skipped;
    for (StoredSegment segment : table.segments()) {
      if (from < segment.liveRows() && from + count > 0) {
        segments.add(segment.withDeleted(outside(segment.rows(), segment.deleted(), from, count)));
      }
      from -= segment.liveRows();
    }
    TableTail tail = table.tail();
    return StoredTable.empty(table.id(), table.definition().withIndexes(List.of()))
        .withSegments(segments)
        .withTail(tail.withDeleted(outside(tail.rows(), tail.deleted(), from, count)));
  }

  /** The positions in one part that lie outside a range of live rows, which may start before it. */
  private static RoaringBitmap outside(int rows, RoaringBitmap deleted, long from, long count) {
    RoaringBitmap live = RoaringBitmap.flip(deleted, 0L, rows);
    RoaringBitmap hidden = RoaringBitmap.bitmapOfRange(0, rows);
    hidden.remove(position(live, from, rows), position(live, from + count, rows));
    return hidden;
  }

  private static long position(RoaringBitmap live, long rank, int rows) {
    return Math.max(0, rank) >= live.getCardinality() ? rows : live.select((int) Math.max(0, rank));
  }
}
