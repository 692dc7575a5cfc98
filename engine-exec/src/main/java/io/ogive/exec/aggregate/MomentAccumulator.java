package io.ogive.exec.aggregate;

import io.ogive.core.type.DoubleDouble;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sums behind the statistics of one variable or two. A row counts only if it has them all.
 *
 * <p>A group's first value is its origin, and what is summed are the deviations from that, their
 * squares and their products. So values far from zero keep their spread, even BIGINTs and DECIMALs
 * that no double tells apart. Moving the origin to the mean at the end cancels at most as many bits
 * as the count has, and each sum is a {@link DoubleDouble}, which has 53 to spare.
 *
 * <p>The state is columns of longs: the count, each origin, and each sum. An exact origin is an
 * {@link Int128}. A floating one has its bits in the low half, and once a value is not finite it is
 * the sum of such values.
 */
final class MomentAccumulator implements Accumulator {
  static final int COUNT = 0;

  private final List<Type> types;
  private final long[][] columns;

  /** For each variable, how far the row or the state that is being added lies from the origin. */
  private final DoubleDouble[] distances = {new DoubleDouble(), new DoubleDouble()};

  private final DoubleDouble term = new DoubleDouble();
  private final DoubleDouble part = new DoubleDouble();

  MomentAccumulator(List<Type> types) {
    this.types = types;
    int last = types.size() - 1;
    columns = new long[products(last, last) + 2][0];
  }

  /** The first of the two columns of a variable's origin. */
  static int origin(int variable) {
    return 1 + 6 * variable;
  }

  /** Likewise for the sum of its deviations. */
  static int sum(int variable) {
    return origin(variable) + 2;
  }

  /** Likewise for the sum of the products of two variables' deviations, or of one's squares. */
  static int products(int first, int second) {
    return second == 0 ? sum(0) + 2 : sum(1) + 2 + 2 * first;
  }

  @Override
  public List<Type> stateTypes() {
    return Collections.nCopies(columns.length, Type.BIGINT);
  }

  @Override
  public int bytesPerGroup() {
    return columns.length * Long.BYTES;
  }

  @Override
  public void grow(int capacity) {
    Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], capacity));
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    Vector first = arguments.get(0);
    Vector last = arguments.get(types.size() - 1);
    boolean pair = types.size() == 2;
    for (int row = 0; row < rows; row++) {
      if (!pair && first instanceof LongVector longs) {
        row = addSmall(groups, longs, row, rows);
      }
      if (row < rows && !first.isNull(row) && !last.isNull(row)) {
        int group = groups[row];
        addValue(0, group, first, row);
        if (pair) {
          addValue(1, group, last, row);
          increase(products(0, 1), group, term.set(distances[0]).multiply(distances[1]));
        }
        columns[COUNT][group]++;
      }
    }
  }

  /**
   * Adds rows for as long as plain doubles sum them exactly, and returns the first that is left. A
   * sum of whole deviations is no greater than that of their squares, so one test serves both.
   */
  private int addSmall(int[] groups, LongVector vector, int from, int rows) {
    long[] values = vector.values();
    long[] nulls = vector.nulls();
    long[] counts = columns[COUNT];
    long[] origins = columns[origin(0) + 1];
    long[] sums = columns[sum(0)];
    long[] squares = columns[products(0, 0)];
    for (int row = from; row < rows; row++) {
      if (!NullBits.get(nulls, row)) {
        int group = groups[row];
        long value = values[row];
        long difference = value - origins[group];
        boolean wrapped = ((value ^ origins[group]) & (value ^ difference)) < 0;
        double distance = (double) difference;
        double squared = Double.longBitsToDouble(squares[group]) + distance * distance;
        if (counts[group] == 0 || wrapped || squared >= 0x1p53) {
          return row;
        }
        counts[group]++;
        sums[group] = Double.doubleToRawLongBits(Double.longBitsToDouble(sums[group]) + distance);
        squares[group] = Double.doubleToRawLongBits(squared);
      }
    }
    return rows;
  }

  private void addValue(int variable, int group, Vector values, int row) {
    if (values instanceof DoubleVector doubles) {
      measure(variable, group, doubles.values()[row]);
    } else if (values instanceof WideVector wide) {
      measure(variable, group, wide.highAt(row), wide.low()[row]);
    } else {
      long value = ((LongVector) values).values()[row];
      measure(variable, group, value >> 63, value);
    }
    DoubleDouble distance = distances[variable];
    increase(products(variable, variable), group, term.set(distance).multiply(distance));
    increase(sum(variable), group, term.set(distance));
  }

  private void measure(int variable, int group, double value) {
    long[] origins = columns[origin(variable) + 1];
    double origin = columns[COUNT][group] == 0 ? value : Double.longBitsToDouble(origins[group]);
    origins[group] = Double.doubleToRawLongBits(Double.isFinite(value) ? origin : origin + value);
    distances[variable].set(value, -origin);
  }

  private void measure(int variable, int group, long high, long low) {
    long[] highs = columns[origin(variable)];
    long[] lows = columns[origin(variable) + 1];
    if (columns[COUNT][group] == 0) {
      highs[group] = high;
      lows[group] = low;
    }
    long negatedHigh = Int128.negateHigh(highs[group], lows[group]);
    long negatedLow = -lows[group];
    if ((high ^ highs[group]) < 0) {
      // Across zero no digit cancels, and the distance may need 129 bits.
      distances[variable].setInteger(high, low).add(term.setInteger(negatedHigh, negatedLow));
    } else {
      distances[variable].setInteger(
          Int128.addHigh(high, low, negatedHigh, negatedLow), low + negatedLow);
    }
  }

  /** Spoils the amount. */
  private void increase(int column, int group, DoubleDouble amount) {
    long[] heads = columns[column];
    long[] tails = columns[column + 1];
    amount.add(Double.longBitsToDouble(heads[group]), Double.longBitsToDouble(tails[group]));
    heads[group] = Double.doubleToRawLongBits(amount.head());
    tails[group] = Double.doubleToRawLongBits(amount.tail());
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    for (int row = 0; row < rows; row++) {
      if (word(state, COUNT, row) > 0) {
        mergeRow(groups[row], state, row);
      }
    }
  }

  /** Each of the other state's deviations grows by the distance between the two origins. */
  private void mergeRow(int group, List<Vector> state, int row) {
    long count = word(state, COUNT, row);
    for (int second = 0; second < types.size(); second++) {
      long low = word(state, origin(second) + 1, row);
      if (types.get(second).isFloating()) {
        measure(second, group, Double.longBitsToDouble(low));
      } else {
        measure(second, group, word(state, origin(second), row), low);
      }
      for (int first = 0; first <= second; first++) {
        movedSum(second, state, row).multiply(distances[first]);
        term.add(read(state, sum(first), row, part).multiply(distances[second]));
        term.add(read(state, products(first, second), row, part));
        increase(products(first, second), group, term);
      }
      increase(sum(second), group, movedSum(second, state, row));
    }
    columns[COUNT][group] += count;
  }

  /** Leaves in {@link #term} the sum of a state's deviations from this group's origin. */
  private DoubleDouble movedSum(int variable, List<Vector> state, int row) {
    return term.set(distances[variable])
        .multiply((double) word(state, COUNT, row), 0)
        .add(read(state, sum(variable), row, part));
  }

  static long word(List<Vector> state, int column, int row) {
    return ((LongVector) state.get(column)).values()[row];
  }

  /** Reads one of a state's sums into the target. */
  static DoubleDouble read(List<Vector> state, int column, int row, DoubleDouble target) {
    return target.set(
        Double.longBitsToDouble(word(state, column, row)),
        Double.longBitsToDouble(word(state, column + 1, row)));
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return IntStream.range(0, columns.length)
        .mapToObj(at -> buffers.get(at).gather(new LongVector(columns[at], null), groups, count))
        .toList();
  }
}
