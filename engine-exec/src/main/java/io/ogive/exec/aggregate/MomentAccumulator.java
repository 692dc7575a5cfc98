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

  /**
   * A tail that gathers the errors of so many rows, or of a batch, costs a few of the spare bits.
   */
  private static final int ROWS_BETWEEN_CARRIES = 256;

  private final List<Type> types;
  private final long[][] columns;

  /** For each variable, how far the row or the state that is being added lies from the origin. */
  private final DoubleDouble[] distances = {new DoubleDouble(), new DoubleDouble()};

  private final DoubleDouble term = new DoubleDouble();
  private final DoubleDouble part = new DoubleDouble();

  // Of the rows that are being added: their numbers, their groups, and each variable's deviations.
  private int[] selection = {};
  private int[] targets = {};
  private double[] productHeads = {};
  private double[] productTails = {};
  private final double[][] deviationHeads;
  private final double[][] deviationTails;

  MomentAccumulator(List<Type> types) {
    this.types = types;
    deviationHeads = new double[types.size()][0];
    deviationTails = new double[types.size()][0];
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

  /** Works a column at a time, so that each loop is short and keeps its numbers in registers. */
  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    if (selection.length < rows) {
      selection = new int[rows];
      targets = new int[rows];
      productHeads = new double[rows];
      productTails = new double[rows];
      Arrays.setAll(deviationHeads, variable -> new double[rows]);
      Arrays.setAll(deviationTails, variable -> new double[rows]);
    }
    boolean single = groups == ALL_IN_FIRST;
    int count = single ? countInFirst(arguments, rows) : countRows(groups, arguments, rows);
    for (int second = 0; second < types.size(); second++) {
      if (arguments.get(second) instanceof DoubleVector doubles) {
        deviate(second, doubles.values(), count);
      } else {
        deviate(second, arguments.get(second), count);
      }
      addTerms(sum(second), deviationHeads[second], deviationTails[second], count, single);
      for (int first = 0; first <= second; first++) {
        multiply(first, second, count);
        addTerms(products(first, second), productHeads, productTails, count, single);
      }
    }
  }

  /** Selects and counts the rows that have all variables, and gives new groups their origins. */
  private int countRows(int[] groups, List<Vector> arguments, int rows) {
    long[] firstNulls = arguments.get(0).nulls();
    long[] lastNulls = arguments.get(types.size() - 1).nulls();
    long[] counts = columns[COUNT];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (!NullBits.get(firstNulls, row) && !NullBits.get(lastNulls, row)) {
        int group = groups[row];
        if (counts[group] % ROWS_BETWEEN_CARRIES == 0) {
          prepare(group, arguments, row);
        }
        counts[group]++;
        selection[count] = row;
        targets[count++] = group;
      }
    }
    return count;
  }

  /** Likewise for rows that all belong to group 0. */
  private int countInFirst(List<Vector> arguments, int rows) {
    long[] firstNulls = arguments.get(0).nulls();
    long[] lastNulls = arguments.get(types.size() - 1).nulls();
    int count = 0;
    for (int row = 0; row < rows; row++) {
      selection[count] = row;
      count += NullBits.get(firstNulls, row) || NullBits.get(lastNulls, row) ? 0 : 1;
    }
    if (count > 0) {
      prepare(0, arguments, selection[0]);
    }
    Arrays.fill(targets, 0, count, 0);
    columns[COUNT][0] += count;
    return count;
  }

  /** Gives a new group its origins, or carries the tails of an old one's sums into their heads. */
  private void prepare(int group, List<Vector> arguments, int row) {
    for (int second = 0; second < types.size(); second++) {
      if (columns[COUNT][group] == 0) {
        measure(second, group, arguments.get(second), row);
        continue;
      }
      increase(sum(second), group, term.set(0, 0));
      for (int first = 0; first <= second; first++) {
        increase(products(first, second), group, term.set(0, 0));
      }
    }
  }

  private void deviate(int variable, double[] values, int count) {
    long[] origins = columns[origin(variable) + 1];
    double[] heads = deviationHeads[variable];
    double[] tails = deviationTails[variable];
    for (int i = 0; i < count; i++) {
      double value = values[selection[i]];
      double origin = Double.longBitsToDouble(origins[targets[i]]);
      heads[i] = value - origin;
      tails[i] = DoubleDouble.lost(value, -origin, heads[i]);
      if (!Double.isFinite(value)) {
        measure(variable, targets[i], value);
      }
    }
  }

  private void deviate(int variable, Vector exact, int count) {
    long[] origins = columns[origin(variable) + 1];
    long[] values = exact instanceof LongVector longs ? longs.values() : null;
    double[] heads = deviationHeads[variable];
    double[] tails = deviationTails[variable];
    for (int i = 0; i < count; i++) {
      if (values != null && isSmall(values[selection[i]]) && isSmall(origins[targets[i]])) {
        heads[i] = (double) (values[selection[i]] - origins[targets[i]]);
        tails[i] = 0;
      } else {
        measure(variable, targets[i], exact, selection[i]);
        heads[i] = distances[variable].head();
        tails[i] = distances[variable].tail();
      }
    }
  }

  /** A double holds the difference of two such numbers exactly. */
  private static boolean isSmall(long value) {
    return (value + (1L << 52)) >>> 53 == 0;
  }

  private void multiply(int first, int second, int count) {
    double[] leftHeads = deviationHeads[first];
    double[] leftTails = deviationTails[first];
    double[] rightHeads = deviationHeads[second];
    double[] rightTails = deviationTails[second];
    double[] heads = productHeads;
    double[] tails = productTails;
    for (int i = 0; i < count; i++) {
      double product = leftHeads[i] * rightHeads[i];
      heads[i] = product;
      tails[i] =
          Math.fma(leftHeads[i], rightHeads[i], -product)
              + (leftHeads[i] * rightTails[i] + leftTails[i] * rightHeads[i]);
    }
  }

  /** Carries nothing from tail to head, so that a row waits for one addition of the row before. */
  private void addTerms(
      int column, double[] termHeads, double[] termTails, int count, boolean single) {
    if (single) {
      increase(column, 0, total(termHeads, termTails, count));
      return;
    }
    long[] heads = columns[column];
    long[] tails = columns[column + 1];
    for (int i = 0; i < count; i++) {
      int group = targets[i];
      double before = Double.longBitsToDouble(heads[group]);
      double after = before + termHeads[i];
      double lost = DoubleDouble.lost(before, termHeads[i], after) + termTails[i];
      heads[group] = Double.doubleToRawLongBits(after);
      tails[group] = Double.doubleToRawLongBits(Double.longBitsToDouble(tails[group]) + lost);
    }
  }

  private DoubleDouble total(double[] termHeads, double[] termTails, int count) {
    double head = 0;
    double tail = 0;
    for (int i = 0; i < count; i++) {
      double after = head + termHeads[i];
      tail += DoubleDouble.lost(head, termHeads[i], after) + termTails[i];
      head = after;
    }
    return term.set(head, tail);
  }

  private void measure(int variable, int group, Vector values, int row) {
    if (values instanceof DoubleVector doubles) {
      measure(variable, group, doubles.values()[row]);
    } else if (values instanceof WideVector wide) {
      measure(variable, group, wide.highAt(row), wide.low()[row]);
    } else {
      long value = ((LongVector) values).values()[row];
      measure(variable, group, value >> 63, value);
    }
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
