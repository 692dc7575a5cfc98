package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * The count, the mean and the sum of squared deviations from it, by Welford's update and Chan's
 * merge. Neither subtracts large squares, so values far from zero keep their spread.
 */
final class Deviations implements Accumulator {
  private double[] counts = {};
  private double[] means = {};
  private double[] squares = {};

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.DOUBLE, Type.DOUBLE, Type.DOUBLE);
  }

  @Override
  public int bytesPerGroup() {
    return 3 * Double.BYTES;
  }

  @Override
  public void grow(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
    means = Arrays.copyOf(means, capacity);
    squares = Arrays.copyOf(squares, capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    DoubleVector vector = (DoubleVector) arguments.get(0);
    double[] values = vector.values();
    long[] nulls = vector.nulls();
    for (int i = 0; i < rows; i++) {
      if (!NullBits.get(nulls, i)) {
        combine(groups[i], 1, values[i], 0);
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    double[] otherCounts = ((DoubleVector) state.get(0)).values();
    double[] otherMeans = ((DoubleVector) state.get(1)).values();
    double[] otherSquares = ((DoubleVector) state.get(2)).values();
    for (int i = 0; i < rows; i++) {
      if (otherCounts[i] > 0) {
        combine(groups[i], otherCounts[i], otherMeans[i], otherSquares[i]);
      }
    }
  }

  /** An infinite value makes the squares NaN, so they are infinite only if they overflowed. */
  private void combine(int group, double count, double mean, double squared) {
    double before = counts[group];
    double distance = mean - means[group];
    double step = distance * (count / (before + count));
    counts[group] = before + count;
    means[group] += step;
    squares[group] += Double.isFinite(mean) ? squared + before * step * distance : Double.NaN;
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return List.of(
        buffers.get(0).gather(new DoubleVector(counts, null), groups, count),
        buffers.get(1).gather(new DoubleVector(means, null), groups, count),
        buffers.get(2).gather(new DoubleVector(squares, null), groups, count));
  }
}
