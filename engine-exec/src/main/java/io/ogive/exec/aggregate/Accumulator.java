package io.ogive.exec.aggregate;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import java.util.List;

/**
 * One running value for each of many groups, held in arrays. A new group starts as the aggregate of
 * no rows. Any number of threads may read the state once nothing changes it.
 */
public interface Accumulator {
  /** Puts every row of a batch in group 0. Never written. */
  @SuppressWarnings("MutablePublicArray")
  int[] ALL_IN_FIRST = new int[Batch.MAX_ROWS];

  List<Type> stateTypes();

  /** The most bytes that room for one group takes. */
  int bytesPerGroup();

  /** The bytes held for values of varying size. */
  default long textBytes() {
    return 0;
  }

  /** Makes room for this many groups in all, a power of two. */
  void grow(int capacity);

  /** Adds row {@code i} of the arguments to group {@code groups[i]}. */
  void add(int[] groups, List<Vector> arguments, int rows);

  /** Adds every row to group 0. */
  default void addToFirst(List<Vector> arguments, int rows) {
    add(ALL_IN_FIRST, arguments, rows);
  }

  /** Adds rows that are listed by group, if that is quicker than {@link #add}, and says so. */
  default boolean tryAdd(RowsByGroup groups, List<Vector> arguments) {
    return false;
  }

  /** Adds row {@code i} of another accumulator's state to group {@code groups[i]}. */
  void merge(int[] groups, List<Vector> state, int rows);

  /** The state of some groups. It may lie in {@code buffers}, which has one for each vector. */
  List<Vector> state(int[] groups, int count, List<Gatherer> buffers);
}
