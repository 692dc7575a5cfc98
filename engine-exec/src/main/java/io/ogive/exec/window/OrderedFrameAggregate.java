package io.ogive.exec.window;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.AggregateFunction;
import io.ogive.exec.aggregate.OrderedAccumulator;
import io.ogive.exec.memory.Reservation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate that needs its rows in order, over each row's frame. Neighbours with the same frame
 * share one result.
 */
final class OrderedFrameAggregate implements WindowEvaluator {
  private final WindowCallContext site;
  private final Frames frames;
  private final OrderedAccumulator fold;
  private final WindowBuffer.Cursor cursor;
  private final @Nullable SortedSpan sorted;
  private final Reservation memory;
  private final Gatherer gatherer = new Gatherer();
  private final int[] selection = new int[WindowBuffer.PIECE_ROWS];

  /** A value for each different frame of the current piece, and the last of those frames. */
  private Vector values;

  private int lastValue;
  private final long[] lastStarts;
  private final long[] lastEnds;

  OrderedFrameAggregate(WindowCallContext site) {
    this.site = site;
    this.frames = new Frames(site);
    this.lastStarts = new long[frames.parts()];
    this.lastEnds = new long[frames.parts()];
    Arrays.fill(lastStarts, -1);
    this.fold = AggregateFunction.newFold(site.call().function(), site.context());
    this.cursor = site.buffer().cursor(site.call().inputs());
    this.sorted = site.call().function().order().isEmpty() ? null : new SortedSpan(site, fold);
    this.memory = site.context().memory().newReservation();
    this.values = VectorBuilder.of(site.call().output().type()).build();
  }

  @Override
  public Vector compute(WindowPositions rows) {
    List<FramePart> parts = frames.find(rows);
    VectorBuilder results = VectorBuilder.of(site.call().output().type());
    int[] frameOfRow = new int[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      if (moveTo(parts, row)) {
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

  /** Takes a row's frame, and says whether it differs from the last. */
  private boolean moveTo(List<FramePart> parts, int row) {
    boolean moved = false;
    for (int i = 0; i < parts.size(); i++) {
      FramePart part = parts.get(i);
      moved |= lastStarts[i] != part.starts()[row] || lastEnds[i] != part.ends()[row];
      lastStarts[i] = part.starts()[row];
      lastEnds[i] = part.ends()[row];
    }
    return moved;
  }

  private void appendFrame(VectorBuilder results) {
    site.context().checkCancelled();
    if (sorted != null && lastStarts[0] < lastEnds[lastEnds.length - 1]) {
      sorted.appendFrame(lastStarts, lastEnds, results);
      return;
    }
    for (int part = 0; part < lastStarts.length; part++) {
      add(lastStarts[part], lastEnds[part]);
    }
    fold.finish(results);
  }

  private void add(long from, long to) {
    for (long piece = WindowBuffer.pieceOf(from);
        from < to && piece <= WindowBuffer.pieceOf(to - 1);
        piece++) {
      Batch rows = cursor.piece(piece);
      fold.add(rows.columns(), selection, site.select(rows, piece, from, to, selection));
    }
  }
}
