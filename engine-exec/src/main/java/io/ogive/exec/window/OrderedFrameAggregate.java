package io.ogive.exec.window;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.AggregateFunction;
import io.ogive.exec.aggregate.OrderedAccumulator;
import io.ogive.exec.memory.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate that needs its rows in order, over each row's frame. Neighbours with the same frame
 * share one result.
 */
final class OrderedFrameAggregate implements WindowEvaluator {
  private final WindowCallContext site;
  private final FrameEdge start;
  private final FrameEdge end;
  private final OrderedAccumulator fold;
  private final WindowBuffer.Cursor cursor;
  private final @Nullable SortedSpan sorted;
  private final Reservation memory;
  private final Gatherer gatherer = new Gatherer();
  private final int[] selection = new int[WindowBuffer.PIECE_ROWS];

  /** A value for each different frame of the current piece, and the last of those frames. */
  private Vector values;

  private int lastValue;
  private long from = -1;
  private long to = -1;

  OrderedFrameAggregate(WindowCallContext site) {
    this.site = site;
    this.start = site.frameStart();
    this.end = site.frameEnd();
    this.fold = AggregateFunction.newFold(site.call().function(), site.context());
    this.cursor = site.buffer().cursor(site.call().inputs());
    this.sorted = site.call().function().order().isEmpty() ? null : new SortedSpan(site, fold);
    this.memory = site.context().memory().newReservation();
    this.values = VectorBuilder.of(site.call().output().type()).build();
  }

  @Override
  public Vector compute(WindowPositions rows) {
    long[] starts = start.find(rows);
    long[] ends = end.find(rows);
    VectorBuilder results = VectorBuilder.of(site.call().output().type());
    int[] frameOfRow = new int[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      if (starts[row] != from || ends[row] != to) {
        from = starts[row];
        to = ends[row];
        appendFrame(results);
        memory.require(results.retainedBytes());
      } else if (row == 0) {
        results.append(values, lastValue, 1);
      }
      frameOfRow[row] = results.size() - 1;
    }
    lastValue = results.size() - 1;
    values = results.build();
    return gatherer.gather(values, frameOfRow, rows.size());
  }

  private void appendFrame(VectorBuilder results) {
    site.context().checkCancelled();
    if (sorted != null && from < to) {
      sorted.appendFrame(from, to, results);
      return;
    }
    for (long piece = WindowBuffer.pieceOf(from);
        from < to && piece <= WindowBuffer.pieceOf(to - 1);
        piece++) {
      Batch rows = cursor.piece(piece);
      fold.add(rows.columns(), selection, site.select(rows, piece, from, to, selection));
    }
    fold.finish(results);
  }
}
