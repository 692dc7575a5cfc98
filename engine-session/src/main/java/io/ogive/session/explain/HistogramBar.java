package io.ogive.session.explain;

import com.google.common.math.LongMath;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.type.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some neighbouring values of a column, and their rows at each level of a {@link FilterHighlight}.
 *
 * <p>The statistics become a few thousand weighted values: the frequent ones, and evenly spaced
 * ones from each bucket. Those are what a highlight is asked about. Numbers and times then go to
 * bars of equal width, and text to bars of equally many values.
 */
final class HistogramBar {
  /** Up to so many values have a bar each, however far apart they lie. */
  static final int FEW_VALUES = 12;

  private static final int MOST_BARS = 48;

  /** So many values to a bar keep a smooth distribution from looking jagged. */
  private static final int VALUES_PER_BAR = 24;

  private final double[] rowsByLevel = new double[FilterHighlight.LEVELS];
  private @Nullable Object low;
  private @Nullable Object high;

  /** The bars in the order of their values. The column must have some value. */
  static List<HistogramBar> of(ColumnStatistics statistics, FilterHighlight highlight) {
    NavigableMap<Object, Double> weights = weightedValues(statistics, highlight.namedValues());
    List<Object> values = List.copyOf(weights.keySet());
    int[] places = places(values);
    int[] levels = highlight.levels().apply(values);
    List<HistogramBar> bars =
        Stream.generate(HistogramBar::new).limit(places[places.length - 1] + 1).toList();
    int at = 0;
    for (Map.Entry<Object, Double> entry : weights.entrySet()) {
      bars.get(places[at]).add(entry.getKey(), levels[at++], entry.getValue());
    }
    return bars;
  }

  private static NavigableMap<Object, Double> weightedValues(
      ColumnStatistics statistics, List<Object> namedValues) {
    NavigableMap<Object, Double> weights = new TreeMap<>(Values::compare);
    statistics.frequent().forEach(each -> weights.put(each.value(), each.rows()));
    Histogram histogram = statistics.histogram();
    double span =
        histogram.buckets().stream()
            .mapToDouble(bucket -> distance(bucket.low(), bucket.high()))
            .sum();
    for (Bucket bucket : histogram.buckets()) {
      double share = distance(bucket.low(), bucket.high()) / span;
      int count =
          (int)
              Math.max(
                  2,
                  Math.min(bucket.distinct(), share > 0 ? share * MOST_BARS * VALUES_PER_BAR : 0));
      for (int step = 0; step < count; step++) {
        weights.merge(between(bucket, step / (count - 1.0)), bucket.rows() / count, Double::sum);
      }
    }
    for (Object namedValue : namedValues) {
      double rows = histogram.rowsEqual(namedValue);
      if (rows > 0) {
        weights.putIfAbsent(namedValue, rows);
      }
    }
    return weights;
  }

  private static Object between(Bucket bucket, double fraction) {
    double offset = fraction * distance(bucket.low(), bucket.high());
    if (fraction == 1) {
      return bucket.high();
    }
    if (bucket.low() instanceof Long low) {
      return Math.min((Long) bucket.high(), LongMath.saturatedAdd(low, Math.round(offset)));
    }
    if (bucket.low() instanceof BigInteger low) {
      return low.add(BigDecimal.valueOf(offset).toBigInteger());
    }
    return bucket.low() instanceof Double low ? low + offset : bucket.low();
  }

  /** Zero where there is no such thing: for text, the infinities and NaN. */
  private static double distance(Object low, Object high) {
    double distance =
        low instanceof Number from ? ((Number) high).doubleValue() - from.doubleValue() : 0;
    return Double.isFinite(distance) ? distance : 0;
  }

  /** The bar of each of some ascending values. */
  private static int[] places(List<Object> values) {
    Object least = values.get(0);
    double span = distance(least, values.get(values.size() - 1));
    int[] places = new int[values.size()];
    if (span == 0 || values.size() <= FEW_VALUES) {
      Arrays.setAll(
          places, at -> (int) ((long) at * Math.min(MOST_BARS, places.length) / places.length));
      return places;
    }
    // Bars of whole numbers must each have equally many of them.
    double width = least instanceof Double ? span / MOST_BARS : Math.ceil((span + 1) / MOST_BARS);
    Arrays.setAll(
        places, at -> Math.min(MOST_BARS - 1, (int) (distance(least, values.get(at)) / width)));
    return places;
  }

  private void add(Object value, int level, double rows) {
    low = low == null ? value : low;
    high = value;
    rowsByLevel[level] += rows;
  }

  double rows() {
    return Arrays.stream(rowsByLevel).sum();
  }

  double rows(int level) {
    return rowsByLevel[level];
  }

  /** The first and last bars have values, and so has any with rows. */
  Object low() {
    return Objects.requireNonNull(low);
  }

  Object high() {
    return Objects.requireNonNull(high);
  }
}
