package io.ogive.exec.aggregate.summary;

import io.ogive.core.histogram.ValueCount;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A histogram as one line of block characters. A bin without rows is a space. */
final class Sparkline {
  /** Enough to show a shape, in a cell of a table that has many others. */
  private static final int MOST_BINS = 16;

  private static final String HEIGHTS = "▁▂▃▄▅▆▇█";

  private Sparkline() {}

  /**
   * Draws bins of equal width between the extremes. Text has no such axis, so for text it draws the
   * commonest values, most frequent first.
   */
  static String of(List<ValueCount> counts, Object least, Object greatest) {
    if (!(least instanceof Number)) {
      return draw(
          counts.stream()
              .map(ValueCount::rows)
              .sorted(Comparator.reverseOrder())
              .limit(MOST_BINS)
              .mapToDouble(Double::doubleValue)
              .toArray());
    }
    // A sample may well miss the extremes, yet their bins are not empty.
    List<ValueCount> all = new ArrayList<>(counts);
    all.add(new ValueCount(least, Double.MIN_NORMAL));
    all.add(new ValueCount(greatest, Double.MIN_NORMAL));
    return draw(least instanceof Double ? continuous(all) : whole(all, least, greatest));
  }

  /** Each bin spans the same number of whole values, or evenly spread ones would look jagged. */
  private static double[] whole(List<ValueCount> counts, Object least, Object greatest) {
    BigInteger span = wide(greatest).subtract(wide(least));
    BigInteger width = span.divide(BigInteger.valueOf(MOST_BINS)).add(BigInteger.ONE);
    double[] bins = new double[span.divide(width).intValue() + 1];
    for (ValueCount count : counts) {
      bins[wide(count.value()).subtract(wide(least)).divide(width).intValue()] += count.rows();
    }
    return bins;
  }

  private static BigInteger wide(Object value) {
    return value instanceof Long narrow ? BigInteger.valueOf(narrow) : (BigInteger) value;
  }

  private static double[] continuous(List<ValueCount> counts) {
    List<ValueCount> finite =
        counts.stream().filter(count -> Double.isFinite((Double) count.value())).toList();
    // Halved, so that the distance between two of them is finite too.
    ToDoubleFunction<ValueCount> place = count -> (Double) count.value() / 2;
    DoubleSummaryStatistics range = finite.stream().mapToDouble(place).summaryStatistics();
    double span = range.getMax() - range.getMin();
    double[] bins = new double[span > 0 ? MOST_BINS : 1];
    for (ValueCount count : finite) {
      double share = span > 0 ? (place.applyAsDouble(count) - range.getMin()) / span : 0;
      bins[Math.min(bins.length - 1, (int) (share * bins.length))] += count.rows();
    }
    return bins;
  }

  private static String draw(double[] bins) {
    double tallest = Arrays.stream(bins).max().orElse(0);
    StringBuilder line = new StringBuilder();
    for (double rows : bins) {
      long height = Math.max(1, Math.round(rows / tallest * HEIGHTS.length()));
      line.append(rows == 0 ? ' ' : HEIGHTS.charAt((int) height - 1));
    }
    return line.toString();
  }
}
