package io.ogive.storage.table;

import io.ogive.storage.blob.Stored;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.column.Segment;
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
    Stored<Segment> description,
    RoaringBitmap pages,
    RoaringBitmap deleted) {
  /** Stores the description of a segment whose columns have been written. */
  static StoredSegment write(long firstRowId, Segment segment, PageWriter writer) {
    Stored<Segment> description = Stored.write(segment, segment::writeTo, writer);
    RoaringBitmap pages = description.blob().pageSet();
    for (long page : segment.pageIds()) {
      pages.add(Math.toIntExact(page));
    }
    pages.runOptimize();
    return new StoredSegment(firstRowId, segment.rows(), description, pages, new RoaringBitmap());
  }

  public Segment segment() {
    return description.get();
  }
}
