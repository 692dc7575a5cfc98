package io.ogive.exec.scan.index;

import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.longlong.LongIterator;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** The row ids that an index has found, which workers take in the table's order. */
final class RowIdSet {
  private final LongIterator ids;
  private final long size;
  private long taken;

  private RowIdSet(LongIterator ids, long size) {
    this.ids = ids;
    this.size = size;
  }

  /** Reads all the entries, or gives null once they prove to be more than {@code most}. */
  static @Nullable RowIdSet collect(RangeEntries entries, long most, OperatorContext context) {
    Roaring64NavigableMap set = new Roaring64NavigableMap();
    Reservation memory = context.memory().newReservation();
    long[] rowIds = new long[FetchingOperator.FIRST_ROWS];
    while (true) {
      int count = entries.next(rowIds);
      for (int i = 0; i < count; i++) {
        set.addLong(rowIds[i]);
      }
      if (count < rowIds.length) {
        return new RowIdSet(set.getLongIterator(), entries.count());
      }
      // A bitmap takes at most two bytes for an id, beyond a little for each 65,536 rows.
      if (entries.count() > most || !memory.tryResize(entries.count() * Short.BYTES)) {
        memory.close();
        return null;
      }
      context.checkCancelled();
      if (rowIds.length < Batch.MAX_ROWS) {
        rowIds = new long[2 * rowIds.length];
      }
    }
  }

  long size() {
    return size;
  }

  /** One worker's share. Each take is a morsel. */
  FetchingOperator.Source newSource() {
    return new FetchingOperator.Source() {
      private volatile long morsel;

      @Override
      public int next(long[] rowIds) {
        synchronized (RowIdSet.this) {
          morsel = taken++;
          int count = 0;
          while (count < rowIds.length && ids.hasNext()) {
            rowIds[count++] = ids.next();
          }
          return count;
        }
      }

      @Override
      public long morsel() {
        return morsel;
      }
    };
  }
}
