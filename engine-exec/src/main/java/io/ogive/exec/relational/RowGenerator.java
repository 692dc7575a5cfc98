package io.ogive.exec.relational;

import io.ogive.core.plan.Generator;
import io.ogive.core.plan.Unnest;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import java.util.List;

/** Computes a {@link Generator} for one worker. Each row of arguments has a list of items. */
interface RowGenerator {
  static RowGenerator of(Generator generator) {
    return generator instanceof Unnest unnest ? new UnnestGenerator(unnest) : new SeriesGenerator();
  }

  /** Writes the number of items that each row has. */
  void lengths(Batch arguments, long[] lengths);

  /**
   * The columns of {@code count} items, valid until the next call. Item {@code i} is the one at
   * {@code positions[i]}, from 0, in the list of row {@code rows[i]}.
   */
  List<Vector> items(Batch arguments, int[] rows, long[] positions, int count);
}
