package io.ogive.core.histogram;

import io.ogive.core.type.Values;
import java.util.List;

/**
 * An approximate distribution of values.
 *
 * @param buckets ascending and disjoint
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
    int index = bucketOf(value);
    return index < 0 ? 0 : buckets.get(index).rowsPerValue();
  }

  /** The position of the bucket whose range holds the value, or -1. */
  public int bucketOf(Object value) {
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
