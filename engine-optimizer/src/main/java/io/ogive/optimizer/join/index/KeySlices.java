package io.ogive.optimizer.join.index;

import com.google.common.collect.Lists;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.type.Values;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.estimate.ValueDistribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Ascending ranges of an inner side's keys: the units from which a filter is made. */
record KeySlices(List<Slice> list) {
  /** Finer slices would cost more to plan than a histogram could tell them apart. */
  static final int MOST = 1024;

  /**
   * The keys from {@code low} to {@code high}, which in key order are the inner rows from the share
   * {@code from} to the share {@code to}.
   */
  record Slice(Object low, Object high, double from, double to) {
    double width() {
      return to - from;
    }
  }

  /**
   * Cuts at the given keys, or at as many of them as are wanted.
   *
   * @param keys ascending from the least to the greatest, with equally many rows between each two
   */
  static KeySlices between(List<?> keys, double wanted) {
    int gaps = keys.size() - 1;
    int step = (int) Math.max(1, Math.ceil(gaps / Math.max(1, Math.min(MOST, wanted))));
    List<Slice> slices = new ArrayList<>();
    for (int first = 0, end = 0; first < gaps; first = end) {
      Object low = keys.get(first);
      do {
        end = Math.min(gaps, end + step);
      } while (end < gaps && Values.compare(keys.get(end), low) <= 0);
      Object high = end < gaps && keys.get(end) instanceof Long next ? next - 1 : keys.get(end);
      slices.add(new Slice(low, high, (double) first / gaps, (double) end / gaps));
    }
    return new KeySlices(List.copyOf(slices));
  }

  /** A slice for each frequent value and for each bucket without one, placed among these slices. */
  KeySlices around(ValueDistribution values, double keyWidth) {
    NavigableMap<Object, Bucket> buckets = new TreeMap<>(Values::compare);
    values
        .frequent()
        .forEach(
            hot -> buckets.put(hot.value(), new Bucket(hot.value(), hot.value(), hot.rows(), 1)));
    for (Bucket range : values.ranges()) {
      if (buckets.subMap(range.low(), true, range.high(), true).isEmpty()) {
        buckets.put(range.low(), range);
      }
    }
    List<Slice> slices = new ArrayList<>();
    for (Bucket bucket : buckets.values()) {
      double from = get(Math.max(0, floor(bucket.low()))).from();
      double spanned = get(Math.max(0, floor(bucket.high()))).from() - from;
      double width = Math.max(spanned, bucket.distinct() * keyWidth);
      slices.add(new Slice(bucket.low(), bucket.high(), from, Math.min(1, from + width)));
    }
    return new KeySlices(List.copyOf(slices));
  }

  int size() {
    return list.size();
  }

  Slice get(int slice) {
    return list.get(slice);
  }

  /** The slice that has the key, or -1. */
  int indexOf(Object key) {
    int slice = floor(key);
    return slice >= 0 && Values.compare(key, get(slice).high()) <= 0 ? slice : -1;
  }

  private int floor(Object key) {
    int found = Collections.binarySearch(Lists.transform(list, Slice::low), key, Values::compare);
    return found >= 0 ? found : -found - 2;
  }

  /** The share of the outer rows in each slice. Without statistics, that of the inner rows. */
  double[] heat(RelationEstimate outer, Expression key) {
    ValueDistribution values = distribution(outer, key).orElse(null);
    if (values == null) {
      return list.stream().mapToDouble(Slice::width).toArray();
    }
    double[] heat = new double[size()];
    for (ValueCount hot : values.frequent()) {
      int slice = indexOf(hot.value());
      if (slice >= 0) {
        heat[slice] += hot.rows() / outer.rows();
      }
    }
    for (Bucket bucket : values.ranges()) {
      int first = Math.max(0, floor(bucket.low()));
      int last = floor(bucket.high());
      for (int slice = first; slice <= last; slice++) {
        heat[slice] += bucket.rows() / outer.rows() * overlap(bucket, get(slice), last - first + 1);
      }
    }
    return heat;
  }

  static Optional<ValueDistribution> distribution(RelationEstimate outer, Expression key) {
    return key instanceof Column column && outer.rows() > 0
        ? outer.distribution(column)
        : Optional.empty();
  }

  /** Assumes that a bucket's rows are spread evenly over its integers, or else over its slices. */
  private static double overlap(Bucket bucket, Slice slice, int slices) {
    if (bucket.low() instanceof Long low && bucket.high() instanceof Long high) {
      double shared =
          (double) Math.min(high, (Long) slice.high()) - (double) Math.max(low, (Long) slice.low());
      return Math.max(0, shared + 1) / (high.doubleValue() - low.doubleValue() + 1);
    }
    return Values.compare(bucket.low(), slice.high()) > 0 ? 0 : 1.0 / slices;
  }
}
