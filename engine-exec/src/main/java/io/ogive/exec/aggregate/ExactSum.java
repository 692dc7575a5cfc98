package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sums integers and DECIMALs in 128 bits, and works in 64 until a value or a sum needs more. */
final class ExactSum implements Accumulator {
  private static final Type STATE = Type.decimal(Type.MAX_DECIMAL_PRECISION, 0);

  private long[] low = {};
  private long @Nullable [] high;

  @Override
  public List<Type> stateTypes() {
    return List.of(STATE);
  }

  @Override
  public int bytesPerGroup() {
    return 2 * Long.BYTES;
  }

  @Override
  public void grow(int capacity) {
    low = Arrays.copyOf(low, capacity);
    if (high != null) {
      high = Arrays.copyOf(high, capacity);
    }
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    WideVector values = asWide(arguments.get(0));
    int done = 0;
    if (high == null && values.high() == null) {
      long[] nulls = values.nulls();
      done =
          nulls == null
              ? addNarrow(low, groups, values.low(), rows)
              : addNarrow(low, groups, values.low(), nulls, rows);
    }
    for (int i = done; i < rows; i++) {
      if (!values.isNull(i)) {
        addWide(groups[i], values.highAt(i), values.low()[i]);
      }
    }
  }

  /** Returns the number of rows added, which stops short of the first that would overflow. */
  private static int addNarrow(long[] sums, int[] groups, long[] values, int rows) {
    for (int i = 0; i < rows; i++) {
      int group = groups[i];
      long before = sums[group];
      long after = before + values[i];
      if (overflowed(before, values[i], after)) {
        return i;
      }
      sums[group] = after;
    }
    return rows;
  }

  private static int addNarrow(long[] sums, int[] groups, long[] values, long[] nulls, int rows) {
    for (int i = 0; i < rows; i++) {
      int group = groups[i];
      long value = values[i] & (((nulls[i >>> 6] >>> i) & 1) - 1);
      long before = sums[group];
      long after = before + value;
      if (overflowed(before, value, after)) {
        return i;
      }
      sums[group] = after;
    }
    return rows;
  }

  @Override
  public void addToFirst(List<Vector> arguments, int rows) {
    WideVector vector = asWide(arguments.get(0));
    if (vector.high() != null || vector.nulls() != null) {
      add(ALL_IN_FIRST, arguments, rows);
    } else {
      addToGroup(0, vector.low(), Selections.identity(rows), 0, rows);
    }
  }

  @Override
  public boolean tryAdd(RowsByGroup groups, List<Vector> arguments) {
    WideVector vector = asWide(arguments.get(0));
    if (vector.high() != null || vector.nulls() != null) {
      return false;
    }
    for (int group = 0; group < groups.count(); group++) {
      addToGroup(group, vector.low(), groups.rows(), groups.start(group), groups.end(group));
    }
    return true;
  }

  /** Sums the upper 32 bits of the values apart, so the loop needs no test for overflow. */
  private void addToGroup(int group, long[] values, int[] rows, int from, int to) {
    long upper = 0;
    long wrapped = 0;
    for (int i = from; i < to; i++) {
      long value = values[rows[i]];
      upper += value >> Integer.SIZE;
      wrapped += value;
    }
    long upperLow = upper << Integer.SIZE;
    addWide(group, Int128.addHigh(upper >> Integer.SIZE, upperLow, 0, wrapped - upperLow), wrapped);
  }

  private void addWide(int group, long upper, long lower) {
    long before = high == null ? low[group] >> 63 : high[group];
    long sumLow = low[group] + lower;
    long sumHigh = Int128.addHigh(before, low[group], upper, lower);
    if (overflowed(before, upper, sumHigh)) {
      throw new OgiveException(
          ErrorCode.OUT_OF_RANGE, "a sum is out of range: it has over 38 digits");
    }
    if (high == null && !Int128.fitsLong(sumHigh, sumLow)) {
      high = Arrays.stream(low).map(value -> value >> 63).toArray();
    }
    low[group] = sumLow;
    if (high != null) {
      high[group] = sumHigh;
    }
  }

  private static boolean overflowed(long left, long right, long sum) {
    return ((left ^ sum) & (right ^ sum)) < 0;
  }

  private static WideVector asWide(Vector vector) {
    return vector instanceof LongVector longs
        ? new WideVector(longs.values(), null, longs.nulls())
        : (WideVector) vector;
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    add(groups, state, rows);
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return List.of(buffers.get(0).gather(new WideVector(low, high, null), groups, count));
  }
}
