package io.ogive.core.vector;

import io.ogive.core.type.Interval;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts intervals into the form that has time alone. Keys are hashed and encoded as they are stored,
 * and in this form a month and 30 days are one key. Values of other types stay as they are.
 */
public final class IntervalLengths {
  private IntervalLengths() {}

  public static Batch of(List<Type> types, Batch rows) {
    return new Batch(of(types, rows.columns()), rows.size());
  }

  /** Either list may go on beyond the other. */
  public static List<Vector> of(List<Type> types, List<Vector> columns) {
    List<Vector> result = new ArrayList<>(columns);
    for (int at = 0; at < Math.min(types.size(), columns.size()); at++) {
      if (types.get(at).isWideInterval()) {
        result.set(at, of((WideVector) columns.get(at)));
      }
    }
    return result;
  }

  public static Object of(Type type, Object value) {
    return type.isWideInterval()
        ? new Interval(0, 0, Interval.of(type, value).length()).boxed()
        : value;
  }

  private static WideVector of(WideVector intervals) {
    long[] high = intervals.high();
    long[] low = intervals.low();
    long[] lengths = new long[low.length];
    for (int row = 0; high != null && row < Math.min(low.length, high.length); row++) {
      lengths[row] = high[row] - (low[row] >> 63);
    }
    return new WideVector(new long[low.length], lengths, intervals.nulls());
  }
}
