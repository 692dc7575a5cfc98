package io.ogive.core.histogram;

import io.ogive.core.type.Values;
import java.util.List;

/**
 * An approximate distribution of values.
 *
 * @param buckets in ascending order of their low ends. They overlap only if the kind is compressed
 *     or sorts by something other than value
 */
public record Histogram(HistogramKind kind, List<Bucket> buckets) {
  public double rows() {
    double rows = 0;
    for (Bucket bucket : buckets) {
      rows += bucket.rows();
    }
    return rows;
  }

  /** The rows with a value below the given one, or also equal to it. */
  public double rowsBelow(Object value, boolean inclusive) {
    double rows = 0;
    for (Bucket bucket : buckets) {
      rows += bucket.rowsBelow(value, inclusive);
    }
    return rows;
  }

  /** The rows with the value, supposing that it occurs if it lies in a bucket. */
  public double rowsEqual(Object value) {
    if (kind.isDisjoint()) {
      int index = bucketOf(value);
      return index < 0 ? 0 : buckets.get(index).rowsPerValue();
    }
    // Where ranges overlap, the value belongs to each as likely as values lie densely in it.
    if (buckets.isEmpty()) {
      return 0;
    }
    Axis axis =
        Axis.between(
            buckets.get(0).low(),
            buckets.stream().map(Bucket::high).max(Values::compare).orElseThrow());
    double rows = 0;
    double density = 0;
    for (Bucket bucket : buckets) {
      if (bucket.covers(value)) {
        if (bucket.isPoint()) {
          return bucket.rowsPerValue();
        }
        double length = 1 + axis.distance(bucket.low(), bucket.high());
        rows += bucket.rows() / length;
        density += bucket.distinct() / length;
      }
    }
    return density == 0 ? 0 : rows / density;
  }

  /** The position of the last bucket whose range holds the value, or -1. */
  public int bucketOf(Object value) {
    if (!kind.isDisjoint()) {
      int index = buckets.size() - 1;
      while (index >= 0 && !buckets.get(index).covers(value)) {
        index--;
      }
      return index;
    }
    int from = 0;
    int to = buckets.size();
    while (from < to) {
      int middle = (from + to) >>> 1;
      Bucket bucket = buckets.get(middle);
      if (Values.compare(value, bucket.low()) < 0) {
        to = middle;
      } else if (Values.compare(value, bucket.high()) > 0) {
        from = middle + 1;
      } else {
        return middle;
      }
    }
    return -1;
  }
}
