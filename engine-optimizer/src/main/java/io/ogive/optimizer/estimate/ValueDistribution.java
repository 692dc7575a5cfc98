package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.statistics.RowSample;
import io.ogive.core.statistics.SampledKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The expected values of one column of a relation, in rows of that relation.
 *
 * @param frequent most frequent first
 * @param ranges of the other values, ascending
 */
public record ValueDistribution(List<ValueCount> frequent, List<Bucket> ranges) {
  /** A bucket's factor leans on the mean of all buckets as if on this many sample rows. */
  private static final double PRIOR_ROWS = 1;

  /**
   * Reshapes a table's column to the frequencies that it has in a relation.
   *
   * @param candidates values that may be frequent there
   * @param rows the relation's rows that come from the table
   */
  static ValueDistribution of(
      SampledTable table,
      Column column,
      Set<Object> candidates,
      KeyFrequencies frequencies,
      double rows) {
    double scale = rows / frequencies.totalRows();
    ValueSet allowed = table.allowed(column);
    List<ValueCount> frequent = new ArrayList<>();
    double otherRows = rows - scale * frequencies.nullRows();
    for (Object value : candidates) {
      int key = frequencies.indexOf(SampledKeys.codeOf(value));
      if (key >= 0 && frequencies.rows()[key] > 0 && allowed.contains(value)) {
        frequent.add(new ValueCount(value, scale * frequencies.rows()[key]));
        otherRows -= scale * frequencies.rows()[key];
      }
    }
    frequent.sort(Comparator.comparingDouble(ValueCount::rows).reversed());

    List<Bucket> buckets = table.statistics(column).histogram().buckets();
    double[] weights = bucketWeights(table, column, candidates, frequencies);
    double total = Arrays.stream(weights).sum();
    List<Bucket> ranges = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      Bucket bucket = buckets.get(i);
      double bucketRows = otherRows * weights[i] / total;
      if (bucketRows > 0) {
        ranges.add(
            new Bucket(
                bucket.low(),
                bucket.high(),
                bucketRows,
                Math.max(1, Math.min(bucketRows, bucket.distinct()))));
      }
    }
    return new ValueDistribution(List.copyOf(frequent), List.copyOf(ranges));
  }

  /** Each bucket's stored rows, times how often its sample rows appear in the relation. */
  private static double[] bucketWeights(
      SampledTable table, Column column, Set<Object> frequent, KeyFrequencies frequencies) {
    Histogram histogram = table.statistics(column).histogram();
    RowSample sample = table.statistics().sample();
    SampledKeys keys = table.frequencies().sampledKeys(List.of(column));
    double[] sums = new double[histogram.buckets().size()];
    double[] counts = new double[sums.length];
    int ordinal = table.evaluator().ordinal(column);
    for (int row = 0; row < sample.uniformRows(); row++) {
      Object value = sample.value(ordinal, row);
      int bucket = value == null || frequent.contains(value) ? -1 : histogram.bucketOf(value);
      if (bucket >= 0) {
        int stored = keys.keyOfRow()[row];
        int key = frequencies.indexOf(keys.codes()[stored]);
        sums[bucket] += key < 0 ? 0 : frequencies.rows()[key] / keys.rows()[stored];
        counts[bucket]++;
      }
    }
    double mean = Arrays.stream(sums).sum() / Math.max(1, Arrays.stream(counts).sum());
    Arrays.setAll(
        sums,
        i -> {
          Bucket bucket = histogram.buckets().get(i);
          return table.allowed(column).overlaps(bucket.low(), bucket.high())
              ? bucket.rows() * (sums[i] + PRIOR_ROWS * mean) / (counts[i] + PRIOR_ROWS)
              : 0;
        });
    return sums;
  }
}
