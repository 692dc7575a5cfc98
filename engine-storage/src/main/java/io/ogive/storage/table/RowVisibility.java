package io.ogive.storage.table;

import java.util.function.LongPredicate;
import org.roaringbitmap.RoaringBitmap;

/** Tells whether the row with a given id is live, in one state of a table. For one thread. */
final class RowVisibility implements LongPredicate {
  private final StoredTable table;

  // The part that held the last id, since the next is often near.
  private long first;
  private long end;
  private RoaringBitmap deleted;

  RowVisibility(StoredTable table) {
    this.table = table;
    this.deleted = table.tail().deleted();
  }

  @Override
  public boolean test(long rowId) {
    if (rowId < first || rowId >= end) {
      find(rowId);
    }
    return !deleted.contains((int) (rowId - first));
  }

  private void find(long rowId) {
    if (rowId >= table.firstTailRowId()) {
      first = table.firstTailRowId();
      end = Long.MAX_VALUE;
      deleted = table.tail().deleted();
    } else {
      StoredSegment segment = table.segments().get(StoredSegment.find(table.segments(), rowId));
      first = segment.firstRowId();
      end = first + segment.rows();
      deleted = segment.deleted();
    }
  }
}
