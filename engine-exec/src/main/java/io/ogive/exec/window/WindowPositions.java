package io.ogive.exec.window;

import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.List;

/**
 * The current piece, and where the partition and the peers of each of its rows lie. An end is the
 * position after the last row. Ends take reading ahead, so they are found only when asked for.
 */
final class WindowPositions {
  private final WindowBuffer buffer;
  private final List<Column> columns;
  private final WindowBuffer.Cursor cursor;
  private final Ends partitionEnds;
  private final Ends peerEnds;
  private long piece = -1;
  private Batch rows = new Batch(List.of(), 0);

  WindowPositions(WindowBuffer buffer, List<Column> columns) {
    this.buffer = buffer;
    this.columns = columns;
    this.cursor = buffer.cursor(columns);
    this.partitionEnds = new Ends(BoundaryColumns.PARTITION_START);
    this.peerEnds = new Ends(BoundaryColumns.PEER_START);
  }

  /** Moves to the next piece, if there is one. */
  boolean advance() {
    if (!buffer.has(piece + 1)) {
      return false;
    }
    rows = cursor.piece(++piece);
    return true;
  }

  Batch rows() {
    return rows;
  }

  int size() {
    return rows.size();
  }

  /** The position of row 0. */
  long first() {
    return piece * WindowBuffer.PIECE_ROWS;
  }

  Vector vector(Column column) {
    return rows.column(ColumnPicker.position(column, columns));
  }

  long[] partitionStarts() {
    return longs(BoundaryColumns.PARTITION_START);
  }

  long[] partitionEnds() {
    return partitionEnds.find();
  }

  long[] peerStarts() {
    return longs(BoundaryColumns.PEER_START);
  }

  long[] peerEnds() {
    return peerEnds.find();
  }

  private long[] longs(Column column) {
    return ((LongVector) vector(column)).values();
  }

  /** The ends of the runs of rows that have the same start. */
  private final class Ends {
    private final Column start;
    private final WindowBuffer.Cursor ahead;
    private long[] ends = {};
    private long foundFor = -1;
    private long lastEnd;

    Ends(Column start) {
      this.start = start;
      this.ahead = buffer.cursor(List.of(start));
    }

    long[] find() {
      if (foundFor != piece) {
        foundFor = piece;
        long[] starts = longs(start);
        int last = size() - 1;
        if (lastEnd <= first() + last) {
          lastEnd = endOfRun(starts[last]);
        }
        ends = new long[size()];
        ends[last] = lastEnd;
        for (int row = last - 1; row >= 0; row--) {
          ends[row] = starts[row] == starts[row + 1] ? ends[row + 1] : starts[row + 1];
        }
      }
      return ends;
    }

    private long endOfRun(long runStart) {
      long end = first() + size();
      for (long next = piece + 1; buffer.has(next); next++) {
        Batch later = ahead.piece(next);
        long[] starts = ((LongVector) later.column(0)).values();
        for (int row = 0; row < later.size(); row++) {
          if (starts[row] != runStart) {
            return starts[row];
          }
        }
        end += later.size();
      }
      return end;
    }
  }
}
