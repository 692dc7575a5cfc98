package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The columns of a grouping's state rows: the keys, then the state of each accumulator. */
public final class StateLayout {
  private final List<Type> keyTypes;
  private final List<Supplier<Accumulator>> accumulators;
  private final List<Type> types;
  private final int[] firstColumns;
  private final int stateBytes;

  StateLayout(List<Type> keyTypes, List<Supplier<Accumulator>> accumulators) {
    this.keyTypes = keyTypes;
    this.accumulators = accumulators;
    this.types = new ArrayList<>(keyTypes);
    this.firstColumns = new int[accumulators.size() + 1];
    int bytes = 0;
    for (int i = 0; i < accumulators.size(); i++) {
      Accumulator sample = accumulators.get(i).get();
      firstColumns[i] = types.size();
      types.addAll(sample.stateTypes());
      bytes += sample.bytesPerGroup();
    }
    firstColumns[accumulators.size()] = types.size();
    this.stateBytes = bytes;
  }

  /** For a grouping that only finds the distinct keys. */
  public static StateLayout ofKeys(List<Type> keyTypes) {
    return new StateLayout(keyTypes, List.of());
  }

  public List<Type> keyTypes() {
    return keyTypes;
  }

  public List<Type> types() {
    return types;
  }

  /** The memory that a group's accumulators take, apart from text. */
  public int stateBytes() {
    return stateBytes;
  }

  public List<Accumulator> newAccumulators() {
    return accumulators.stream().map(Supplier::get).toList();
  }

  /** The leading columns, which are the keys in state rows and in input rows alike. */
  public Batch keys(Batch rows) {
    return new Batch(rows.columns().subList(0, keyTypes.size()), rows.size());
  }

  /** Of something given for each column of a state row, the part for one accumulator. */
  <T> List<T> partOf(int accumulator, List<T> columns) {
    return columns.subList(firstColumns[accumulator], firstColumns[accumulator + 1]);
  }

  /**
   * The state of some groups, without their keys. There is a buffer for each column of a state row.
   */
  public List<Vector> state(
      List<Accumulator> sources, int[] groups, int count, List<Gatherer> buffers) {
    List<Vector> columns = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      columns.addAll(sources.get(i).state(groups, count, partOf(i, buffers)));
    }
    return columns;
  }

  /** The {@link AccumulatorUpdate} for state rows. */
  public void merge(List<Accumulator> targets, int[] groups, Batch rows) {
    for (int i = 0; i < targets.size(); i++) {
      targets.get(i).merge(groups, partOf(i, rows.columns()), rows.size());
    }
  }
}
