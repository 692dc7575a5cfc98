package io.ogive.core.statistics;

import com.google.common.math.IntMath;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.type.Values;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Shrinks the statistics of a column that were collected in a larger heap than the present one. */
final class StatisticsShrinker {
  private StatisticsShrinker() {}

  /** Statistics of about so many bytes at most. A histogram that a user chose stays as it is. */
  static ColumnStatistics within(long bytes, ColumnStatistics column) {
    List<ValueCount> frequent = column.frequent();
    Histogram histogram = column.histogram();
    long entries = (long) frequent.size() + histogram.buckets().size();
    if (column.sketch().getState().length + entries * StatisticsTarget.BYTES_PER_BUCKET <= bytes) {
      return column;
    }
    long most =
        Math.max(2 * StatisticsTarget.FEWEST_BUCKETS, bytes / StatisticsTarget.BYTES_PER_BUCKET);
    if (entries > most && column.choice() == null) {
      int listed = (int) Math.min(frequent.size(), most / 2);
      List<Bucket> buckets = new ArrayList<>(histogram.buckets());
      for (ValueCount value : frequent.subList(listed, frequent.size())) {
        buckets.add(new Bucket(value.value(), value.value(), value.rows(), 1));
      }
      frequent = List.copyOf(frequent.subList(0, listed));
      histogram = new Histogram(histogram.kind(), merge(buckets, (int) most - listed));
    }
    return new ColumnStatistics(
        column.nullRows(),
        column.distinct(),
        column.minimum(),
        column.maximum(),
        column.averageWidth(),
        frequent,
        histogram,
        column.sketch().downsize(StatisticsTarget.LEAST_PRECISION),
        column.choice());
  }

  /** Unites neighbours into at most so many buckets, none of which overlap. */
  private static List<Bucket> merge(List<Bucket> buckets, int most) {
    buckets.sort(Comparator.comparing(Bucket::low, Values::compare));
    int perBucket = IntMath.divide(buckets.size(), most, RoundingMode.CEILING);
    List<Bucket> merged = new ArrayList<>();
    for (int next = 0; next < buckets.size(); ) {
      int end = next + perBucket;
      Bucket sum = buckets.get(next++);
      while (next < buckets.size()
          && (next < end || Values.compare(buckets.get(next).low(), sum.high()) <= 0)) {
        Bucket more = buckets.get(next++);
        sum =
            new Bucket(
                sum.low(),
                Values.compare(more.high(), sum.high()) > 0 ? more.high() : sum.high(),
                sum.rows() + more.rows(),
                sum.distinct() + more.distinct());
      }
      merged.add(sum);
    }
    return List.copyOf(merged);
  }
}
