package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * The least or greatest of longs or doubles. Each value is mapped to a long of which the least is
 * wanted, so one loop without branches serves all four.
 */
final class NumberMinMax implements Accumulator {
  private final Type type;

  /** Inverting the bits of longs reverses their order. */
  private final long inversion;

  private long[] least = {};
  private boolean[] present = {};
  private long[] converted = {};

  NumberMinMax(Type type, boolean greatest) {
    this.type = type;
    this.inversion = greatest ? -1 : 0;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(type);
  }

  @Override
  public int bytesPerGroup() {
    return Long.BYTES + 1;
  }

  @Override
  public void grow(int capacity) {
    int before = least.length;
    least = Arrays.copyOf(least, capacity);
    Arrays.fill(least, before, capacity, Long.MAX_VALUE);
    present = Arrays.copyOf(present, capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    long[] values = asLongs(arguments.get(0), rows);
    long[] nulls = arguments.get(0).nulls();
    for (int i = 0; i < rows; i++) {
      if (!NullBits.get(nulls, i)) {
        int group = groups[i];
        least[group] = Math.min(least[group], values[i] ^ inversion);
        present[group] = true;
      }
    }
  }

  @Override
  public void addToFirst(List<Vector> arguments, int rows) {
    if (arguments.get(0).nulls() != null) {
      add(ALL_IN_FIRST, arguments, rows);
      return;
    }
    long[] values = asLongs(arguments.get(0), rows);
    long best = least[0];
    for (int i = 0; i < rows; i++) {
      best = Math.min(best, values[i] ^ inversion);
    }
    least[0] = best;
    present[0] |= rows > 0;
  }

  private long[] asLongs(Vector vector, int rows) {
    if (vector instanceof LongVector longs) {
      return longs.values();
    }
    if (converted.length < rows) {
      converted = new long[rows];
    }
    double[] values = ((DoubleVector) vector).values();
    for (int i = 0; i < rows; i++) {
      converted[i] = reverseNegatives(Double.doubleToLongBits(values[i]));
    }
    return converted;
  }

  /** Turns a double's bits into a long of the same order, and back. */
  private static long reverseNegatives(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    add(groups, state, rows);
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    long[] values = new long[count];
    long[] nulls = null;
    for (int i = 0; i < count; i++) {
      if (present[groups[i]]) {
        values[i] = least[groups[i]] ^ inversion;
      } else {
        nulls = nulls == null ? NullBits.allocate(count) : nulls;
        NullBits.set(nulls, i);
      }
    }
    if (!type.isFloating()) {
      return List.of(new LongVector(values, nulls));
    }
    double[] doubles = new double[count];
    for (int i = 0; i < count; i++) {
      doubles[i] = Double.longBitsToDouble(reverseNegatives(values[i]));
    }
    return List.of(new DoubleVector(doubles, nulls));
  }
}
