package io.ogive.optimizer.join.index;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The pages to which a join's keys lead, as strips: the index's leaves, and each column that is
 * read. A row is on one page of every strip.
 *
 * @param ordered the pages of each strip that is in key order
 * @param scattered the pages of each strip in which a row may be anywhere
 */
record InnerPages(double rows, List<Double> ordered, List<Double> scattered) {
  /** Keeps a page boundary from being rounded down into the page before it. */
  private static final double ROUNDING = 1e-6;

  double total() {
    return Stream.concat(ordered.stream(), scattered.stream())
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  int strips() {
    return ordered.size() + scattered.size();
  }

  /** The different pages, of so many, that random visits are expected to touch. */
  static double touched(double pages, double visits) {
    return pages <= 0 ? 0 : pages * -Math.expm1(-visits / pages);
  }

  Footprint newFootprint() {
    return new Footprint();
  }

  /** The pages of a growing set of slices. */
  final class Footprint {
    private final List<BitSet> taken = ordered.stream().map(strip -> new BitSet()).toList();
    private final BitSet slices = new BitSet();
    private double orderedPages;
    private double share;

    double pages() {
      return orderedPages + scatteredPages(share);
    }

    BitSet slices() {
      return slices;
    }

    double pagesWith(int index, KeySlices.Slice slice) {
      return slices.get(index)
          ? pages()
          : orderedPages + newPages(slice) + scatteredPages(share + slice.width());
    }

    void add(int index, KeySlices.Slice slice) {
      if (!slices.get(index)) {
        slices.set(index);
        orderedPages += newPages(slice);
        share += slice.width();
        for (int strip = 0; strip < taken.size(); strip++) {
          taken.get(strip).set(first(strip, slice), end(strip, slice));
        }
      }
    }

    private int newPages(KeySlices.Slice slice) {
      int pages = 0;
      for (int strip = 0; strip < taken.size(); strip++) {
        int first = first(strip, slice);
        int end = end(strip, slice);
        pages += end - first - taken.get(strip).get(first, end).cardinality();
      }
      return pages;
    }

    private int first(int strip, KeySlices.Slice slice) {
      return (int) (slice.from() * Math.ceil(ordered.get(strip)) + ROUNDING);
    }

    /** The last row of a page usually runs over into the next, so that one counts too. */
    private int end(int strip, KeySlices.Slice slice) {
      double pages = Math.ceil(ordered.get(strip));
      return (int)
          Math.max(first(strip, slice) + 1, Math.min(pages, slice.to() * pages + ROUNDING + 1));
    }

    private double scatteredPages(double rowShare) {
      double pages = 0;
      for (double strip : scattered) {
        pages += touched(strip, rowShare * rows);
      }
      return pages;
    }
  }
}
