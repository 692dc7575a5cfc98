package io.ogive.exec.aggregate;

import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.core.vector.WideVectorBuilder;
import java.util.Arrays;
import java.util.List;

/** The least or greatest of 128-bit DECIMALs. */
final class WideMinMax implements Accumulator {
  private final Type type;
  private final int direction;
  private long[] low = {};
  private long[] high = {};
  private boolean[] present = {};

  WideMinMax(Type type, boolean greatest) {
    this.type = type;
    this.direction = greatest ? 1 : -1;
  }

  @Override
  public List<Type> stateTypes() {
    return List.of(type);
  }

  @Override
  public int bytesPerGroup() {
    return 2 * Long.BYTES + 1;
  }

  @Override
  public void grow(int capacity) {
    low = Arrays.copyOf(low, capacity);
    high = Arrays.copyOf(high, capacity);
    present = Arrays.copyOf(present, capacity);
  }

  @Override
  public void add(int[] groups, List<Vector> arguments, int rows) {
    WideVector values = (WideVector) arguments.get(0);
    for (int i = 0; i < rows; i++) {
      int group = groups[i];
      long upper = values.highAt(i);
      long lower = values.low()[i];
      if (!values.isNull(i)
          && (!present[group]
              || direction * Int128.compare(upper, lower, high[group], low[group]) > 0)) {
        high[group] = upper;
        low[group] = lower;
        present[group] = true;
      }
    }
  }

  @Override
  public void merge(int[] groups, List<Vector> state, int rows) {
    add(groups, state, rows);
  }

  @Override
  public List<Vector> state(int[] groups, int count, List<Gatherer> buffers) {
    WideVectorBuilder values = new WideVectorBuilder();
    values.ensureCapacity(count);
    for (int i = 0; i < count; i++) {
      int group = groups[i];
      if (present[group]) {
        values.appendWide(high[group], low[group]);
      } else {
        values.appendNull();
      }
    }
    return List.of(values.view());
  }
}
