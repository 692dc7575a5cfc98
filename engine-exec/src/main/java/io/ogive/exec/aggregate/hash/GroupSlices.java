package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import java.util.List;

/** The finished tables of a grouping, divided so that all groups of one key are in one slice. */
interface GroupSlices {
  /** The groups in an average slice: few enough to be merged within the processor's cache. */
  int GROUPS_PER_SLICE = 4 * Batch.MAX_ROWS;

  int count();

  /** The state rows of a slice, from each table that has any. Any thread may call this. */
  List<Operator> read(int slice);
}
