package io.ogive.exec.window;

import io.ogive.core.clause.WindowFrame;
import java.util.List;
import java.util.stream.LongStream;

/** Finds the frames of a call. It is given every piece in turn. */
final class Frames {
  static final int MOST_PARTS = 3;

  private final FrameEdge start;
  private final FrameEdge end;
  private final WindowFrame.Exclusion exclusion;

  Frames(WindowCallContext site) {
    this.start = new FrameEdges(site, false).create();
    this.end = new FrameEdges(site, true).create();
    this.exclusion = site.call().frame().exclusion();
  }

  /** How many parts each frame has, some of which may be empty. */
  int parts() {
    return switch (exclusion) {
      case NO_OTHERS -> 1;
      case CURRENT_ROW, GROUP -> 2;
      case TIES -> MOST_PARTS;
    };
  }

  /** The parts in their order. The first starts, and the last ends, at the frame's bounds. */
  List<FramePart> find(WindowPositions rows) {
    long[] starts = start.find(rows);
    long[] found = end.find(rows);
    long[] ends = new long[rows.size()];
    for (int row = 0; row < ends.length; row++) {
      ends[row] = Math.max(starts[row], found[row]);
    }
    FramePart whole = new FramePart(starts, ends);
    return switch (exclusion) {
      case NO_OTHERS -> List.of(whole);
      case CURRENT_ROW -> around(whole, ownRows(rows));
      case GROUP -> around(whole, peers(rows));
      case TIES -> {
        List<FramePart> others = around(whole, peers(rows));
        yield List.of(others.get(0), within(whole, ownRows(rows)), others.get(1));
      }
    };
  }

  private static FramePart peers(WindowPositions rows) {
    return new FramePart(rows.peerStarts(), rows.peerEnds());
  }

  private static FramePart ownRows(WindowPositions rows) {
    long first = rows.first();
    return new FramePart(
        LongStream.range(first, first + rows.size()).toArray(),
        LongStream.rangeClosed(first + 1, first + rows.size()).toArray());
  }

  private static List<FramePart> around(FramePart whole, FramePart excluded) {
    FramePart gap = within(whole, excluded);
    return List.of(
        new FramePart(whole.starts(), gap.starts()), new FramePart(gap.ends(), whole.ends()));
  }

  private static FramePart within(FramePart whole, FramePart part) {
    return new FramePart(clamp(part.starts(), whole), clamp(part.ends(), whole));
  }

  private static long[] clamp(long[] positions, FramePart whole) {
    long[] clamped = new long[whole.ends().length];
    for (int row = 0; row < clamped.length; row++) {
      clamped[row] = Math.min(Math.max(positions[row], whole.starts()[row]), whole.ends()[row]);
    }
    return clamped;
  }
}
