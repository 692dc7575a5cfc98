package io.ogive.core.statistics;

import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.histogram.ValueCount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Recasts a column's statistics as the histogram that a user chose, and nothing besides. */
final class ChosenHistogram {
  private ChosenHistogram() {}

  /**
   * Builds the histogram from the best that is known: the frequent values with their counts, and
   * the sample's other values scaled up to the remaining rows. Its buckets of a single value then
   * become the only frequent values.
   *
   * @param others with their counts in the sample
   */
  static ColumnStatistics of(
      ColumnStatistics column, List<ValueCount> others, HistogramChoice choice) {
    double otherRows = column.histogram().rows();
    double rowsFactor = otherRows / others.stream().mapToDouble(ValueCount::rows).sum();
    double standsFor = Math.max(1, (column.distinct() - column.frequent().size()) / others.size());
    List<ValueCount> values = new ArrayList<>(column.frequent());
    Set<Object> counted = values.stream().map(ValueCount::value).collect(Collectors.toSet());
    others.forEach(value -> values.add(new ValueCount(value.value(), value.rows() * rowsFactor)));

    List<ValueCount> alone = new ArrayList<>();
    List<Bucket> ranges = new ArrayList<>();
    for (Bucket bucket :
        choice
            .kind()
            .build(values, choice.buckets(), value -> counted.contains(value) ? 1 : standsFor)
            .buckets()) {
      if (bucket.distinct() == 1) {
        alone.add(new ValueCount(bucket.low(), bucket.rows()));
      } else {
        ranges.add(bucket);
      }
    }
    alone.sort(Comparator.comparingDouble(ValueCount::rows).reversed());
    return column.withChoice(
        choice, List.copyOf(alone), new Histogram(choice.kind(), List.copyOf(ranges)));
  }
}
