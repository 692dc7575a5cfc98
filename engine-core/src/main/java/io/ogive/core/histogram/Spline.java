package io.ogive.core.histogram;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Fits straight pieces to a cumulative curve, each new knot going where the fit is worst. */
final class Spline {
  /** Some values, and the position after the one that lies farthest from their line. */
  private record Piece(int start, int end, int knot, double deviation) {}

  private Spline() {}

  /** Where the pieces start. */
  static BitSet starts(double[] curve, double[] spreads, int buckets) {
    PriorityQueue<Piece> pieces =
        new PriorityQueue<>(Comparator.comparingDouble(Piece::deviation).reversed());
    pieces.add(fit(curve, spreads, 0, curve.length));
    BitSet starts = new BitSet();
    while (pieces.size() < buckets && pieces.element().deviation > 0) {
      Piece worst = pieces.remove();
      starts.set(worst.knot);
      pieces.add(fit(curve, spreads, worst.start, worst.knot));
      pieces.add(fit(curve, spreads, worst.knot, worst.end));
    }
    return starts;
  }

  /** The line is the one that uniform spread draws through the piece's first and last value. */
  private static Piece fit(double[] curve, double[] spreads, int start, int end) {
    double before = start == 0 ? 0 : curve[start - 1];
    double first = before + (curve[end - 1] - before) / (end - start);
    double length = Math.max(Double.MIN_NORMAL, Arrays.stream(spreads, start, end - 1).sum());
    Piece worst = new Piece(start, end, end, 0);
    double position = 0;
    for (int i = start; i < end - 1; i++) {
      double deviation = Math.abs(first + position / length * (curve[end - 1] - first) - curve[i]);
      if (deviation > worst.deviation) {
        worst = new Piece(start, end, i + 1, deviation);
      }
      position += spreads[i];
    }
    return worst;
  }
}
