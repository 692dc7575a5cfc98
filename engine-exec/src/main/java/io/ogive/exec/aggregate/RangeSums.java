package io.ogive.exec.aggregate;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The counts and sums of ranges of one batch's rows, as the states of accumulators, in one pass.
 * This is the quick way for moving and running counts, sums and means.
 */
final class RangeSums {
  /** A batch of values below this cannot overflow a long. */
  private static final long SMALL = Long.MAX_VALUE / Batch.MAX_ROWS / 2;

  private final int[] starts;
  private final int[] ends;
  private final int count;

  // The rows that lie in any range, and those between them.
  private final int first;
  private final int beyond;

  /** Each range runs from its start to before its end, which is not less. */
  RangeSums(int[] starts, int[] ends, int count) {
    this.starts = starts;
    this.ends = ends;
    this.count = count;
    int least = Integer.MAX_VALUE;
    int greatest = 0;
    for (int i = 0; i < count; i++) {
      if (starts[i] < ends[i]) {
        least = Math.min(least, starts[i]);
        greatest = Math.max(greatest, ends[i]);
      }
    }
    this.first = Math.min(least, greatest);
    this.beyond = greatest;
  }

  /** A row for each range that an accumulator can merge, or null if it is of another kind. */
  @Nullable Vector stateFor(Accumulator accumulator, List<Vector> arguments) {
    if (accumulator instanceof RowCount) {
      long[] rows = new long[count];
      for (int i = 0; i < count; i++) {
        rows[i] = (long) ends[i] - starts[i];
      }
      return new LongVector(rows, null);
    }
    if (accumulator instanceof NullCount) {
      return countNulls(arguments.get(0).nulls());
    }
    if (accumulator instanceof FloatingSum) {
      return sum((DoubleVector) arguments.get(0));
    }
    return accumulator instanceof ExactSum && arguments.get(0) instanceof LongVector longs
        ? sum(longs)
        : null;
  }

  private Vector countNulls(long @Nullable [] nulls) {
    if (nulls == null) {
      return NullCount.ZEROS;
    }
    long[] before = new long[beyond - first + 1];
    for (int row = first; row < beyond; row++) {
      before[row - first + 1] = before[row - first] + ((nulls[row >>> 6] >>> row) & 1);
    }
    return differences(before);
  }

  private @Nullable Vector sum(LongVector vector) {
    long[] values = vector.values();
    long[] nulls = vector.nulls();
    long[] before = new long[beyond - first + 1];
    long total = 0;
    for (int row = first; row < beyond; row++) {
      long value = NullBits.get(nulls, row) ? 0 : values[row];
      if (value > SMALL || value < -SMALL) {
        return null;
      }
      total += value;
      before[row - first + 1] = total;
    }
    return differences(before);
  }

  private Vector differences(long[] before) {
    long[] totals = new long[count];
    for (int i = 0; i < count; i++) {
      totals[i] = starts[i] < ends[i] ? before[ends[i] - first] - before[starts[i] - first] : 0;
    }
    return new LongVector(totals, null);
  }

  /**
   * Subtracts nothing, or a large value would leave its rounding error in later ranges. A range is
   * divided at a pivot: the sums back from there are kept, and the sum onward grows. The pivot
   * moves only when the ranges have passed it.
   */
  private Vector sum(DoubleVector vector) {
    double[] values = vector.values();
    long[] nulls = vector.nulls();
    double[] totals = new double[count];
    double[] back = new double[beyond - first];
    int known = 0;
    int pivot = 0;
    int reached = 0;
    double onward = 0;
    for (int i = 0; i < count; i++) {
      if (starts[i] == ends[i]) {
        continue;
      }
      if (starts[i] >= pivot || starts[i] < known || ends[i] < reached) {
        known = starts[i];
        pivot = ends[i];
        reached = pivot;
        onward = 0;
        double total = 0;
        for (int row = pivot - 1; row >= known; row--) {
          total = FloatingSum.plus(total, NullBits.get(nulls, row) ? 0 : values[row]);
          back[row - first] = total;
        }
      }
      for (; reached < ends[i]; reached++) {
        onward = FloatingSum.plus(onward, NullBits.get(nulls, reached) ? 0 : values[reached]);
      }
      totals[i] = FloatingSum.plus(back[starts[i] - first], onward);
    }
    return new DoubleVector(totals, null);
  }
}
