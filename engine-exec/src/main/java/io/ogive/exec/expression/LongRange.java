package io.ogive.exec.expression;

import io.ogive.core.expression.Comparison;

/**
 * The longs from {@code low} to {@code high}, or all the others. Every comparison with a constant
 * is one of these, so one loop serves them all.
 */
record LongRange(long low, long high, boolean inside) {
  private static final LongRange EMPTY = new LongRange(Long.MIN_VALUE, Long.MAX_VALUE, false);

  /** The values that stand in a relation to the constant. */
  static LongRange of(Comparison.Kind kind, long constant) {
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

  /**
   * The values in both of two ranges that came from {@code <}, {@code <=}, {@code >} or {@code >=}.
   */
  LongRange intersect(LongRange other) {
    long first = Math.max(low, other.low);
    long last = Math.min(high, other.high);
    return inside && other.inside && first <= last ? new LongRange(first, last, true) : EMPTY;
  }

  int select(long[] values, int[] selection, int count) {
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
