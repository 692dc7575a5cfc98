package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The columns of a grouping's state rows: the keys, then the state of each accumulator. */
final class StateLayout {
  private final List<Type> keyTypes;
  private final List<Supplier<Accumulator>> accumulators;
  private final List<Type> types;
  private final int[] firstColumns;
  private final int bytesPerGroup;

  StateLayout(List<Type> keyTypes, List<Supplier<Accumulator>> accumulators) {
    this.keyTypes = keyTypes;
    this.accumulators = accumulators;
    this.types = new ArrayList<>(keyTypes);
    this.firstColumns = new int[accumulators.size() + 1];
    int bytes = GroupTable.bytesPerGroup(keyTypes) + HashSlices.BYTES_PER_GROUP;
    for (int i = 0; i < accumulators.size(); i++) {
      Accumulator sample = accumulators.get(i).get();
      firstColumns[i] = types.size();
      types.addAll(sample.stateTypes());
      bytes += sample.bytesPerGroup();
    }
    firstColumns[accumulators.size()] = types.size();
    this.bytesPerGroup = bytes;
  }

  List<Type> keyTypes() {
    return keyTypes;
  }

  List<Type> types() {
    return types;
  }

  /** The memory that a group takes, apart from text. */
  int bytesPerGroup() {
    return bytesPerGroup;
  }

  List<Accumulator> newAccumulators() {
    return accumulators.stream().map(Supplier::get).toList();
  }

  /** The leading columns, which are the keys in state rows and in input rows alike. */
  Batch keys(Batch rows) {
    return new Batch(rows.columns().subList(0, keyTypes.size()), rows.size());
  }

  /** Of something given for each column of a state row, the part for one accumulator. */
  <T> List<T> partOf(int accumulator, List<T> columns) {
    return columns.subList(firstColumns[accumulator], firstColumns[accumulator + 1]);
  }

  /** The {@link Update} for state rows. */
  void merge(List<Accumulator> targets, int[] groups, Batch rows) {
    for (int i = 0; i < targets.size(); i++) {
      targets.get(i).merge(groups, partOf(i, rows.columns()), rows.size());
    }
  }
}
