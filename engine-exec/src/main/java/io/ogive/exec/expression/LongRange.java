package io.ogive.exec.expression;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.expression.Comparison;
import io.ogive.storage.column.OrderKeys;
import io.ogive.storage.column.ZoneMap;
import org.jspecify.annotations.Nullable;

/**
 * The longs from {@code low} to {@code high}, or all the others. Every comparison with a constant
 * is one of these, so one loop serves them all.
 */
public record LongRange(long low, long high, boolean inside) {
  public static final LongRange ALL = new LongRange(Long.MIN_VALUE, Long.MAX_VALUE, true);
  public static final LongRange EMPTY = new LongRange(Long.MAX_VALUE, Long.MIN_VALUE, true);

  /** The values that stand in a relation to the constant. */
  public static LongRange of(Comparison.Kind kind, long constant) {
    return switch (kind) {
      case EQUAL, NOT_DISTINCT -> new LongRange(constant, constant, true);
      case NOT_EQUAL, DISTINCT -> new LongRange(constant, constant, false);
      case LESS ->
          constant == Long.MIN_VALUE ? EMPTY : new LongRange(Long.MIN_VALUE, constant - 1, true);
      case LESS_OR_EQUAL -> new LongRange(Long.MIN_VALUE, constant, true);
      case GREATER ->
          constant == Long.MAX_VALUE ? EMPTY : new LongRange(constant + 1, Long.MAX_VALUE, true);
      case GREATER_OR_EQUAL -> new LongRange(constant, Long.MAX_VALUE, true);
    };
  }

  /** The {@link OrderKeys order keys} between two boxed values, either of which may be unknown. */
  public static LongRange ofOrderKeys(@Nullable Object minimum, @Nullable Object maximum) {
    return new LongRange(
        minimum == null ? Long.MIN_VALUE : OrderKeys.of(minimum),
        maximum == null ? Long.MAX_VALUE : OrderKeys.of(maximum),
        true);
  }

  /** The values in both of two ranges, neither of which is a complement. */
  public LongRange intersect(LongRange other) {
    checkArgument(inside && other.inside);
    return new LongRange(Math.max(low, other.low), Math.min(high, other.high), true);
  }

  /** Whether the range, which is no complement, has a key within the zone map's bounds. */
  public boolean overlaps(ZoneMap bounds) {
    return Math.max(low, bounds.minimum()) <= Math.min(high, bounds.maximum());
  }

  /** Whether the range, which is no complement, has every key within them. */
  public boolean contains(ZoneMap bounds) {
    return low <= bounds.minimum() && bounds.maximum() <= high;
  }

  int select(long[] values, int[] selection, int count) {
    if (low > high) {
      return inside ? 0 : count;
    }
    // Shifting the range to start at the least long makes it one signed comparison.
    long shift = Long.MIN_VALUE - low;
    long last = high + shift;
    int flip = inside ? 1 : 0;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += less(last, values[row] + shift) ^ flip;
    }
    return kept;
  }

  /**
   * 1 if {@code left < right}, else 0. Given a conditional, the JIT compiler picks a jump whenever
   * the first queries happened to be predictable, and later ones pay for each misprediction.
   */
  static int less(long left, long right) {
    long difference = left - right;
    return (int) ((difference ^ ((left ^ right) & (difference ^ left))) >>> 63);
  }
}
