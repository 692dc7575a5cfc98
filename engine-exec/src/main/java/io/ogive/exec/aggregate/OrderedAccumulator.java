package io.ogive.exec.aggregate;

import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.List;

/** An aggregate that is given the rows of one group after another, each group's in order. */
public interface OrderedAccumulator {
  /** Adds the arguments' rows that the first {@code count} of the selection name. */
  void add(List<Vector> arguments, int[] selection, int count);

  /** Appends the group's value to the results, and begins the next group. */
  void finish(VectorBuilder results);
}
