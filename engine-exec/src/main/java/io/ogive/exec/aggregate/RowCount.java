package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Counts rows. */
final class RowCount implements Accumulator {
  private long[] counts = {};

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.BIGINT);
  }

  @Override
  public int bytesPerGroup() {
    return Long.BYTES;
  }

  @Override
  public void grow(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    long[] totals = counts;
    for (int i = 0; i < rows; i++) {
      totals[groups[i]]++;
    }
  }

  @Override
  public void addToFirst(List<Vector> arguments, int rows) {
    counts[0] += rows;
  }

  @Override
  public boolean tryAdd(RowsByGroup groups, List<Vector> arguments) {
    for (int group = 0; group < groups.count(); group++) {
      counts[group] += groups.end(group) - groups.start(group);
    }
    return true;
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    long[] totals = counts;
    long[] values = ((LongVector) state.get(0)).values();
    for (int i = 0; i < rows; i++) {
      totals[groups[i]] += values[i];
    }
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return List.of(buffers.get(0).gather(new LongVector(counts, null), groups, count));
  }
}
