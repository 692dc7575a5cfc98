package io.ogive.storage.table;

import com.google.common.collect.Comparators;
import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.ZoneMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the keys at which a column's pages start, from the segments' descriptions alone. */
public final class PageBoundaries {
  private PageBoundaries() {}

  /**
   * The first key of each page and then the greatest, or none unless the keys are longs that ascend
   * from page to page. Assumes that a segment's rows are equally wide and a chunk's keys evenly
   * spread.
   */
  public static List<Long> of(StoredTable table, int keyOrdinal, int ordinal) {
    if (table.types().get(keyOrdinal).layout() != Layout.LONG || table.segments().isEmpty()) {
      return List.of();
    }
    List<Long> keys = new ArrayList<>();
    long greatest = Long.MIN_VALUE;
    for (StoredSegment stored : table.segments()) {
      Segment segment = stored.segment();
      greatest = Math.max(greatest, segment.bounds(keyOrdinal).maximum());
      for (long address = 0; address < segment.bytes(ordinal); address += Page.PAYLOAD_BYTES) {
        int row = (int) (address * segment.rows() / segment.bytes(ordinal));
        ZoneMap chunk = segment.bounds(keyOrdinal, row / Batch.MAX_ROWS);
        if (!chunk.allNull()) {
          double span = (double) chunk.maximum() - (double) chunk.minimum();
          keys.add(chunk.minimum() + Math.round(span * (row % Batch.MAX_ROWS) / chunk.rows()));
        }
      }
    }
    keys.add(greatest);
    return keys.size() > 1
            && Comparators.isInOrder(keys, Comparator.naturalOrder())
            && !endsOverlap(table.segments(), keyOrdinal)
        ? keys
        : List.of();
  }

  /** The first keys of a few pages ascend by chance, but then the first and last chunks overlap. */
  private static boolean endsOverlap(List<StoredSegment> segments, int keyOrdinal) {
    Segment last = segments.get(segments.size() - 1).segment();
    int lastChunk = (last.rows() - 1) / Batch.MAX_ROWS;
    ZoneMap start = segments.get(0).segment().bounds(keyOrdinal, 0);
    ZoneMap end = last.bounds(keyOrdinal, lastChunk);
    return (segments.size() > 1 || lastChunk > 0)
        && !start.allNull()
        && !end.allNull()
        && start.maximum() > end.minimum();
  }
}
