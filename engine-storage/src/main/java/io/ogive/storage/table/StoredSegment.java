package io.ogive.storage.table;

import io.ogive.storage.blob.StoredValue;
import io.ogive.storage.buffer.PageMover;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.column.Segment;
import java.util.ArrayList;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/**
 * A segment in its place in a table.
 *
 * @param rows the rows stored, deleted or not
 * @param pages the pages of its columns and of its description
 * @param deleted the positions of the rows that are deleted
 */
public record StoredSegment(
    long firstRowId,
    int rows,
    StoredValue<Segment> description,
    RoaringBitmap pages,
    RoaringBitmap deleted) {
  /**
   * Stores the descriptions of consecutive segments whose columns have been written.
   *
   * @param deleted positions counted from the first row of the first segment
   */
  static List<StoredSegment> write(
      long firstRowId, List<Segment> segments, RoaringBitmap deleted, PageWriter writer) {
    List<StoredSegment> stored = new ArrayList<>();
    long offset = 0;
    for (Segment segment : segments) {
      StoredValue<Segment> description = StoredValue.write(segment, segment::writeTo, writer);
      RoaringBitmap pages = description.blob().pageSet();
      for (long page : segment.pageIds()) {
        pages.add(Math.toIntExact(page));
      }
      pages.runOptimize();
      RoaringBitmap own = RoaringBitmap.addOffset(deleted, -offset);
      own.remove(segment.rows(), 1L << Integer.SIZE);
      stored.add(new StoredSegment(firstRowId + offset, segment.rows(), description, pages, own));
      offset += segment.rows();
    }
    return stored;
  }

  /** The position of the last of some ascending segments to start at or before an id, or -1. */
  public static int find(List<StoredSegment> segments, long rowId) {
    int low = 0;
    int high = segments.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (segments.get(middle).firstRowId() <= rowId) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  public int liveRows() {
    return rows - deleted.getCardinality();
  }

  StoredSegment withDeleted(RoaringBitmap positions) {
    return new StoredSegment(
        firstRowId, rows, description, pages, RoaringBitmap.or(deleted, positions));
  }

  StoredSegment moved(PageMover mover) {
    return mover.movesAny(pages)
        ? write(firstRowId, List.of(segment().moved(mover)), deleted, mover.target()).get(0)
        : this;
  }

  public Segment segment() {
    return description.get();
  }
}
