package io.ogive.exec.scan;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.storage.column.OrderKeys;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.ZoneMap;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;

/**
 * Tells whether a column's like values are stored together, as in a table that is sorted by it or
 * was loaded in portions. In a shuffled table every chunk has nearly the column's whole range and
 * its share of the NULLs, so two chunks that plainly differ give it away.
 */
final class Clustering {
  /** The rows of a small block. The zone map of fewer says little, and fewer make no run. */
  private static final int RUN_ROWS = 16;

  /**
   * The tail keeps no zone map, so it is probed: in every run, and out of step with round cycles.
   */
  private static final int TAIL_STRIDE = 13;

  private long minimum = Long.MAX_VALUE;
  private long maximum = Long.MIN_VALUE;
  private long greatestMinimum = Long.MIN_VALUE;
  private long leastMaximum = Long.MAX_VALUE;
  private boolean someLackNulls;
  private boolean someHaveNullRuns;
  private int chunks;

  private Clustering() {}

  /** True also where the table is too small to tell. */
  static boolean shows(StoredTable table, int ordinal) {
    Clustering seen = new Clustering();
    for (StoredSegment stored : table.segments()) {
      Segment segment = stored.segment();
      for (int chunk = 0; chunk < segment.chunks() && !seen.differ(); chunk++) {
        seen.add(segment.bounds(ordinal, chunk));
      }
    }
    for (Batch batch : table.tail().batches()) {
      if (!seen.differ()) {
        seen.add(probe(batch.column(ordinal), batch.size()));
      }
    }
    return seen.differ() || seen.chunks < 2;
  }

  private static ZoneMap probe(Vector values, int rows) {
    long minimum = Long.MAX_VALUE;
    long maximum = Long.MIN_VALUE;
    int stride = rows < RUN_ROWS * TAIL_STRIDE ? 1 : TAIL_STRIDE;
    for (int row = 0; row < rows; row += stride) {
      Object value = values.get(row);
      if (value != null) {
        long key = OrderKeys.of(value);
        minimum = Math.min(minimum, key);
        maximum = Math.max(maximum, key);
      }
    }
    int nulls = 0;
    for (int row = 0; values.nulls() != null && row < rows; row++) {
      nulls += values.isNull(row) ? 1 : 0;
    }
    return new ZoneMap(minimum, maximum, nulls, rows);
  }

  private void add(ZoneMap chunk) {
    if (chunk.rows() < RUN_ROWS) {
      return;
    }
    chunks++;
    someLackNulls |= chunk.nulls() == 0 && chunk.rows() == Batch.MAX_ROWS;
    someHaveNullRuns |= chunk.nulls() >= RUN_ROWS;
    if (chunk.minimum() <= chunk.maximum()) {
      minimum = Math.min(minimum, chunk.minimum());
      maximum = Math.max(maximum, chunk.maximum());
      greatestMinimum = Math.max(greatestMinimum, chunk.minimum());
      leastMaximum = Math.min(leastMaximum, chunk.maximum());
    }
  }

  private boolean differ() {
    return (greatestMinimum >= leastMaximum && minimum < maximum)
        || (someLackNulls && someHaveNullRuns);
  }
}
