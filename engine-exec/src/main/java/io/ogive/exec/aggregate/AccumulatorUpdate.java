package io.ogive.exec.aggregate;

import io.ogive.core.vector.Batch;
import java.util.List;

/** How the rows of one source change the accumulators of their groups. */
public interface AccumulatorUpdate {
  /** Row {@code i} belongs to group {@code groups[i]}. */
  void apply(List<Accumulator> accumulators, int[] groups, Batch rows);
}
