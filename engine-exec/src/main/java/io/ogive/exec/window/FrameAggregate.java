package io.ogive.exec.window;

import io.ogive.core.expression.Signature;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.PartialStates;
import io.ogive.exec.memory.Reservation;
import java.util.Arrays;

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

  // The different frames of a run, and which of them each of its rows has.
  private long[] from = {};
  private long[] to = {};
  private int[] frameOfRow = {};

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
    if (from.length < rows.size()) {
      from = new long[rows.size()];
      to = new long[rows.size()];
      frameOfRow = new int[rows.size()];
    }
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
      aggregator.addRanges(states, heads.piece(head), within(head, frames));
    }
    if (tail > head + 1) {
      totals.addTo(states, nonEmpty(frames), head + 1, tail);
    }
    if (tail > head) {
      aggregator.addRanges(states, tails.piece(tail), within(tail, frames));
    }
    results.append(states.finish(), frameOfRow, row - first);
  }

  private int[] nonEmpty(int frames) {
    int[] found = new int[frames];
    int count = 0;
    for (int frame = 0; frame < frames; frame++) {
      found[count] = frame;
      count += from[frame] < to[frame] ? 1 : 0;
    }
    return count == frames ? found : Arrays.copyOf(found, count);
  }

  /** The part of each frame that lies in a piece. */
  private RangeAggregator.Ranges within(long piece, int frames) {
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
