package io.ogive.exec.join.hash.table;

import io.ogive.exec.join.MatchMarks;
import io.ogive.exec.join.RowPairs;
import org.jspecify.annotations.Nullable;

/** Lists the pairs of a batch of left rows with a table's rows that remain to be tested. */
public interface PairSource {
  /** Some more pairs, perhaps none, or null at the end. The caller may narrow them. */
  @Nullable RowPairs nextPairs();

  /** Likewise for rows that need one match only: goes round them, and leaves out those decided. */
  @Nullable RowPairs nextUndecidedPairs(MatchMarks matchMarks);
}
