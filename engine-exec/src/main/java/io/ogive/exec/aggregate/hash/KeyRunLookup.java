package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * Looks up only the first of neighbouring rows that have one key. Facts come in such runs, as the
 * lines of an order do, and comparing codes with the row before is far cheaper than hashing and
 * comparing text. Equal text under different codes just starts a new run.
 */
final class KeyRunLookup {
  /** With shorter runs, gathering their first rows costs what it saves. */
  private static final int LEAST_MEAN_RUN = 2;

  private final List<Gatherer> gatherers;
  private long[] changes = {};
  private int[] firsts = {};
  private int[] found = {};

  KeyRunLookup(int keyColumns) {
    this.gatherers = Gatherer.forColumns(keyColumns);
  }

  void lookUp(Batch keys, int[] groups, DirectIndex.Fallback fallback) {
    int runs = findRuns(keys);
    if (runs == keys.size()) {
      fallback.lookUp(keys, groups);
      return;
    }
    fallback.lookUp(Gatherer.gather(gatherers, keys, firsts, runs), found);
    for (int row = 0, run = -1; row < keys.size(); row++) {
      run += changes[row] == 0 ? 0 : 1;
      groups[row] = found[run];
    }
  }

  /** Gives up, with a run for each row, at the first column that leaves the runs too short. */
  private int findRuns(Batch keys) {
    int rows = keys.size();
    if (changes.length < rows) {
      changes = new long[rows];
      firsts = new int[rows];
      found = new int[rows];
    }
    Arrays.fill(changes, 0, rows, 0);
    changes[0] = 1;
    int runs = rows;
    for (Vector column : keys.columns()) {
      if (!addChanges(column, rows)) {
        return rows;
      }
      runs = 0;
      for (int row = 0; row < rows; row++) {
        firsts[runs] = row;
        runs += changes[row] == 0 ? 0 : 1;
      }
      if (runs * LEAST_MEAN_RUN > rows) {
        return rows;
      }
    }
    return runs;
  }

  /** Marks the rows that differ from the one before, and says whether the layout allows that. */
  private boolean addChanges(Vector column, int rows) {
    if (column instanceof TextVector text) {
      int[] codes = text.codes();
      for (int row = 1; row < rows; row++) {
        changes[row] |= codes[row] ^ codes[row - 1];
      }
    } else if (column instanceof LongVector longs) {
      long[] values = longs.values();
      for (int row = 1; row < rows; row++) {
        changes[row] |= values[row] ^ values[row - 1];
      }
    } else {
      return false;
    }
    long[] nulls = column.nulls();
    for (int row = 1; nulls != null && row < rows; row++) {
      changes[row] |= NullBits.get(nulls, row) == NullBits.get(nulls, row - 1) ? 0 : 1;
    }
    return true;
  }
}
