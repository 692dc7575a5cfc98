package io.ogive.exec.window;

import io.ogive.exec.aggregate.PartialStates;
import io.ogive.exec.memory.Reservation;
import java.util.Arrays;

/**
 * Aggregates one {@link FramePart} of each row. A part is a range of the piece that it starts in,
 * whole pieces, and a range of the piece that it ends in. Those that start in one piece and end in
 * one piece are computed together, and equal neighbours once.
 */
final class PartAggregator {
  /** Takes the states of the next rows. */
  interface Sink {
    /** Of the {@code rows} rows from {@code first} on, the ith has the set {@code sets[i]}. */
    void accept(PartialStates states, int[] sets, int first, int rows);
  }

  private final WindowBuffer.Cursor heads;
  private final WindowBuffer.Cursor tails;
  private final RangeAggregator aggregator;
  private final PieceTotals totals;
  private final Reservation memory;

  // The different frames of a run, and which of them each of its rows has.
  private long[] from = {};
  private long[] to = {};
  private int[] frameOfRow = {};

  PartAggregator(WindowCallContext site) {

    this.heads = site.buffer().cursor(site.call().inputs());
    this.tails = site.buffer().cursor(site.call().inputs());
    this.aggregator = new RangeAggregator(site.call(), site.context());
    this.totals = new PieceTotals(site, aggregator);
    this.memory = site.context().memory().newReservation();
  }

  void aggregate(FramePart part, WindowPositions rows, Sink sink) {
    if (from.length < rows.size()) {
      from = new long[rows.size()];
      to = new long[rows.size()];
      frameOfRow = new int[rows.size()];
    }
    for (int row = 0; row < rows.size(); ) {
      row = aggregateRun(part.starts(), part.ends(), row, rows.size(), sink);
    }
    memory.require(totals.textBytes());
  }

  /** Goes on while the parts that are not empty have the same pieces, and returns the next row. */
  private int aggregateRun(long[] starts, long[] ends, int first, int rows, Sink sink) {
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
    sink.accept(states, frameOfRow, first, row - first);
    return row;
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
