package io.ogive.exec.scan.index;

import io.ogive.storage.index.IndexCursor;
import io.ogive.storage.index.IndexReader;
import io.ogive.storage.index.KeyRange;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The row ids in some ranges of an index, one range after another. */
final class RangeEntries {
  private final IndexReader index;
  private final Iterator<KeyRange> ranges;
  private final boolean backward;
  private @Nullable IndexCursor cursor;
  private long[] piece = {};
  private long count;

  RangeEntries(IndexReader index, List<KeyRange> ranges, boolean backward) {
    this.index = index;
    this.ranges = ranges.iterator();
    this.backward = backward;
  }

  /** Fills the array as far as the entries last, and returns how far that is. */
  int next(long[] rowIds) {
    if (piece.length < rowIds.length) {
      piece = new long[rowIds.length];
    }
    int filled = 0;
    while (filled < rowIds.length && (cursor != null || ranges.hasNext())) {
      if (cursor == null) {
        cursor = index.scan(ranges.next(), backward);
      }
      int found = cursor.next(piece, rowIds.length - filled);
      System.arraycopy(piece, 0, rowIds, filled, found);
      filled += found;
      if (found == 0) {
        cursor = null;
      }
    }
    count += filled;
    return filled;
  }

  /** How many entries have been read. */
  long count() {
    return count;
  }
}
