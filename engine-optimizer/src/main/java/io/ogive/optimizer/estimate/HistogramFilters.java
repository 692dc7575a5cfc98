package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.plan.HistogramFilter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses the keys that deserve an operator's memory, from the distribution of its input. */
public final class HistogramFilters {
  /** A key is hot with this many times the average key's rows. Less may be the sample's noise. */
  private static final double HOT_RATIO = 1.5;

  private HistogramFilters() {}

  /**
   * The filter that covers most rows, on any one column of a key, or none if no value stands out.
   * Assumes that the values of a column have equal numbers of composite keys.
   *
   * @param allKeys the keys that compete for memory: the groups, or those of a join's build side
   * @param fittingKeys how many of them it holds
   */
  public static Optional<HistogramFilter> hottest(
      RelationEstimate input, List<Column> key, double allKeys, double fittingKeys) {
    return key.stream()
        .flatMap(column -> onColumn(input, column, allKeys, fittingKeys, key.size() > 1).stream())
        .max(Comparator.comparingDouble(HistogramFilter::coveredShare));
  }

  private static Optional<HistogramFilter> onColumn(
      RelationEstimate input,
      Column column,
      double allKeys,
      double fittingKeys,
      boolean composite) {
    ValueDistribution distribution = input.distribution(column).orElse(null);
    if (distribution == null) {
      return Optional.empty();
    }
    // Keys in excess of the input's values either share those values or lie between them.
    double excess = Math.max(1, allKeys / input.distinct(List.of(column)));
    double keysPerValue = composite ? excess : 1;
    List<Bucket> candidates = new ArrayList<>();
    for (ValueCount value : distribution.frequent()) {
      candidates.add(new Bucket(value.value(), value.value(), value.rows(), keysPerValue));
    }
    for (Bucket range : distribution.ranges()) {
      if (range.isPoint() || range.low() instanceof Long) {
        double keys = Math.min(range.distinct() * excess, width(range) * keysPerValue);
        candidates.add(new Bucket(range.low(), range.high(), range.rows(), keys));
      }
    }
    double hotRows = HOT_RATIO * input.rows() / Math.max(1, allKeys);
    candidates.removeIf(candidate -> candidate.rowsPerValue() < hotRows);
    candidates.sort(Comparator.comparingDouble(Bucket::rowsPerValue).reversed());
    List<Bucket> entries = fitting(candidates, fittingKeys);
    return entries.isEmpty()
        ? Optional.empty()
        : Optional.of(new HistogramFilter(column, entries, input.rows()));
  }

  /** The first candidates that fit, and the start of the next if it is a range. */
  private static List<Bucket> fitting(List<Bucket> candidates, double keys) {
    List<Bucket> entries = new ArrayList<>();
    double room = keys;
    for (Bucket candidate : candidates) {
      if (candidate.distinct() > room) {
        double share = room / candidate.distinct();
        long values = (long) (share * width(candidate));
        if (values > 0) {
          long low = (Long) candidate.low();
          entries.add(new Bucket(low, low + values - 1, share * candidate.rows(), room));
        }
        break;
      }
      entries.add(candidate);
      room -= candidate.distinct();
    }
    return List.copyOf(entries);
  }

  /** How many values a point or a range of longs has room for. */
  private static double width(Bucket range) {
    return range.isPoint()
        ? 1
        : ((Long) range.high()).doubleValue() - ((Long) range.low()).doubleValue() + 1;
  }
}
