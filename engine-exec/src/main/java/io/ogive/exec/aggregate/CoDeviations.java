package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What {@link Deviations} keeps, for two variables, and the sum of their deviations' products. A
 * row counts only if it has both.
 */
final class CoDeviations implements Accumulator {
  // The places of the state's vectors.
  static final int COUNT = 0;
  static final int FIRST_SQUARES = 1;
  static final int SECOND_SQUARES = 2;
  static final int PRODUCTS = 3;
  static final int FIRST_MEAN = 4;
  static final int SECOND_MEAN = 5;
  private static final int PARTS = 6;

  private final double[][] parts = new double[PARTS][0];

  /** The state that is being added to a group's. */
  private final double[] other = new double[PARTS];

  @Override
  public List<Type> stateTypes() {
    return Collections.nCopies(PARTS, Type.DOUBLE);
  }

  @Override
  public int bytesPerGroup() {
    return PARTS * Double.BYTES;
  }

  @Override
  public void grow(int capacity) {
    Arrays.setAll(parts, part -> Arrays.copyOf(parts[part], capacity));
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    DoubleVector first = (DoubleVector) arguments.get(0);
    DoubleVector second = (DoubleVector) arguments.get(1);
    Arrays.fill(other, 0);
    other[COUNT] = 1;
    for (int i = 0; i < rows; i++) {
      if (!first.isNull(i) && !second.isNull(i)) {
        other[FIRST_MEAN] = first.values()[i];
        other[SECOND_MEAN] = second.values()[i];
        combine(groups[i]);
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    for (int i = 0; i < rows; i++) {
      for (int part = 0; part < PARTS; part++) {
        other[part] = ((DoubleVector) state.get(part)).values()[i];
      }
      if (other[COUNT] > 0) {
        combine(groups[i]);
      }
    }
  }

  /** An infinite value makes the products NaN, so they are infinite only if they overflowed. */
  private void combine(int group) {
    double before = parts[COUNT][group];
    double share = other[COUNT] / (before + other[COUNT]);
    double first = other[FIRST_MEAN] - parts[FIRST_MEAN][group];
    double second = other[SECOND_MEAN] - parts[SECOND_MEAN][group];
    boolean finite = Double.isFinite(other[FIRST_MEAN]) && Double.isFinite(other[SECOND_MEAN]);
    double weight = finite ? before * share : Double.NaN;
    parts[COUNT][group] += other[COUNT];
    parts[FIRST_MEAN][group] += first * share;
    parts[SECOND_MEAN][group] += second * share;
    parts[FIRST_SQUARES][group] += other[FIRST_SQUARES] + weight * first * first;
    parts[SECOND_SQUARES][group] += other[SECOND_SQUARES] + weight * second * second;
    parts[PRODUCTS][group] += other[PRODUCTS] + weight * first * second;
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return IntStream.range(0, PARTS)
        .mapToObj(
            part -> buffers.get(part).gather(new DoubleVector(parts[part], null), groups, count))
        .toList();
  }
}
