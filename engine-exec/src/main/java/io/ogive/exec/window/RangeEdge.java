package io.ogive.exec.window;

import io.ogive.core.clause.SortKey;
import io.ogive.core.type.Int128;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.List;

/**
 * The edge at which the sort key passes the row's own key plus an offset. Each row's search goes on
 * from where the last one stopped.
 */
final class RangeEdge implements FrameEdge {
  /** Adds the offset to keys, and gives the sums as {@link RangeOffsets#ordered} would. */
  interface Shift {
    WideVector apply(Vector keys, int rows);
  }

  private final SortKey key;
  private final Shift shift;
  private final boolean end;
  private final WindowBuffer.Cursor cursor;
  private long edge;
  private long lastHigh;
  private long lastLow;
  private long piece = -1;
  private WideVector keys = new WideVector(new long[0], null, null);

  RangeEdge(SortKey key, Shift shift, boolean end, WindowBuffer buffer) {
    this.key = key;
    this.shift = shift;
    this.end = end;
    this.cursor = buffer.cursor(List.of(key.column()));
  }

  @Override
  public long[] find(WindowPositions rows) {
    WideVector targets = shift.apply(rows.vector(key.column()), rows.size());
    long[] starts = rows.partitionStarts();
    long[] ends = rows.partitionEnds();
    // No offset leads to or from NULL, so the frame of a NULL ends with its peers.
    long[] peers = end && targets.nulls() != null ? rows.peerEnds() : rows.peerStarts();
    long[] edges = new long[rows.size()];
    for (int row = 0; row < edges.length; row++) {
      edges[row] =
          targets.isNull(row)
              ? peers[row]
              : seek(targets.highAt(row), targets.low()[row], starts[row], ends[row]);
    }
    return edges;
  }

  private long seek(long high, long low, long from, long to) {
    edge = Math.max(edge, from);
    // Targets can step back: a month after January 31 at 01:00 is before one after the 30th at
    // 23:00.
    if (compare(high, low, lastHigh, lastLow) < 0) {
      while (edge > from && !isBefore(edge - 1, high, low)) {
        edge--;
      }
    }
    while (edge < to && isBefore(edge, high, low)) {
      edge++;
    }
    lastHigh = high;
    lastLow = low;
    return edge;
  }

  private boolean isBefore(long position, long high, long low) {
    if (WindowBuffer.pieceOf(position) != piece) {
      piece = WindowBuffer.pieceOf(position);
      Batch rows = cursor.piece(piece);
      keys = RangeOffsets.ordered(rows.column(0), rows.size());
    }
    int row = WindowBuffer.rowOf(position);
    if (keys.isNull(row)) {
      return key.nullsFirst();
    }
    int order = compare(keys.highAt(row), keys.low()[row], high, low);
    return order < 0 || (end && order == 0);
  }

  private int compare(long leftHigh, long leftLow, long rightHigh, long rightLow) {
    int ascending = Int128.compare(leftHigh, leftLow, rightHigh, rightLow);
    return key.descending() ? -ascending : ascending;
  }
}
