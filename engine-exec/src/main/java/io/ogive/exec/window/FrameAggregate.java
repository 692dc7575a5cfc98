package io.ogive.exec.window;

import io.ogive.core.expression.Signature;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.PartialStates;
import io.ogive.exec.memory.Reservation;
import java.util.stream.IntStream;

/**
 * An aggregate over each row's frame. A frame is a range of the piece that it starts in, whole
 * pieces, and a range of the piece that it ends in. Frames that start in one piece and end in one
 * piece are computed together, and equal neighbours once.
 */
final class FrameAggregate implements WindowEvaluator {
  private final Signature function;
  private final FrameEdge start;
  private final FrameEdge end;
  private final WindowBuffer.Cursor heads;
  private final WindowBuffer.Cursor tails;
  private final RangeAggregator aggregator;
  private final PieceTotals totals;
  private final Reservation memory;

  FrameAggregate(WindowCallContext site) {
    this.function = site.call().function();
    this.start = site.frameStart();
    this.end = site.frameEnd();
    this.heads = site.buffer().cursor(site.call().inputs());
    this.tails = site.buffer().cursor(site.call().inputs());
    this.aggregator = new RangeAggregator(site.call(), site.context());
    this.totals = new PieceTotals(site, aggregator);
    this.memory = site.context().memory().newReservation();
  }

  @Override
  public Vector compute(WindowPositions rows) {
    long[] starts = start.find(rows);
    long[] ends = end.find(rows);
    VectorBuilder results = VectorBuilder.of(function.result());
    results.ensureCapacity(rows.size());
    while (results.size() < rows.size()) {
      appendRun(results, starts, ends, rows.size());
    }
    memory.require(totals.textBytes());
    return results.build();
  }

  /** Computes the next rows' frames, as long as those that are not empty have the same pieces. */
  private void appendRun(VectorBuilder results, long[] starts, long[] ends, int rows) {
    int first = results.size();
    long[] from = new long[rows - first];
    long[] to = new long[rows - first];
    int[] frameOfRow = new int[rows - first];
    long head = -1;
    long tail = -1;
    int frames = 0;
    int row = first;
    for (; row < rows; row++) {
      if (starts[row] < ends[row]) {
        if (head < 0) {
          head = WindowBuffer.pieceOf(starts[row]);
          tail = WindowBuffer.pieceOf(ends[row] - 1);
        } else if (head != WindowBuffer.pieceOf(starts[row])
            || tail != WindowBuffer.pieceOf(ends[row] - 1)) {
          break;
        }
      }
      if (frames == 0 || from[frames - 1] != starts[row] || to[frames - 1] != ends[row]) {
        from[frames] = starts[row];
        to[frames++] = ends[row];
      }
      frameOfRow[row - first] = frames - 1;
    }
    PartialStates states = aggregator.newStates(frames);
    if (head >= 0) {
      aggregator.addRanges(states, heads.piece(head), within(head, from, to, frames));
    }
    if (tail > head + 1) {
      totals.addTo(states, nonEmpty(from, to, frames), head + 1, tail);
    }
    if (tail > head) {
      aggregator.addRanges(states, tails.piece(tail), within(tail, from, to, frames));
    }
    results.append(states.finish(), frameOfRow, row - first);
  }

  private static int[] nonEmpty(long[] from, long[] to, int frames) {
    return IntStream.range(0, frames).filter(frame -> from[frame] < to[frame]).toArray();
  }

  /** The part of each frame that lies in a piece. */
  private static RangeAggregator.Ranges within(long piece, long[] from, long[] to, int frames) {
    long first = piece * WindowBuffer.PIECE_ROWS;
    int[] starts = new int[frames];
    int[] ends = new int[frames];
    for (int i = 0; i < frames; i++) {
      if (from[i] < to[i]) {
        starts[i] = (int) Math.max(from[i] - first, 0);
        ends[i] = (int) Math.min(to[i] - first, WindowBuffer.PIECE_ROWS);
      }
    }
    return new RangeAggregator.Ranges(starts, ends, frames);
  }
}
