package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the rows whose argument is NULL, and allocates nothing until there is one. */
final class NullCount implements Accumulator {
  static final LongVector ZEROS = new LongVector(new long[Batch.MAX_ROWS], null);

  private long @Nullable [] counts;
  private int capacity;

  @Override
  public List<Type> stateTypes() {
    return List.of(Type.BIGINT);
  }

  @Override
  public int bytesPerGroup() {
    return Long.BYTES;
  }

  @Override
  public void grow(int groups) {
    capacity = groups;
    if (counts != null) {
      counts = Arrays.copyOf(counts, groups);
    }
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    long[] nulls = arguments.get(0).nulls();
    if (nulls == null) {
      return;
    }
    long[] totals = allocated();
    for (int i = 0; i < rows; i++) {
      totals[groups[i]] += (nulls[i >>> 6] >>> i) & 1;
    }
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    long[] values = ((LongVector) state.get(0)).values();
    if (Arrays.equals(values, 0, rows, ZEROS.values(), 0, rows)) {
      return;
    }
    long[] totals = allocated();
    for (int i = 0; i < rows; i++) {
      totals[groups[i]] += values[i];
    }
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    return List.of(
        counts == null
            ? ZEROS
            : buffers.get(0).gather(new LongVector(counts, null), groups, count));
  }

  private long[] allocated() {
    if (counts == null) {
      counts = new long[capacity];
    }
    return counts;
  }
}
