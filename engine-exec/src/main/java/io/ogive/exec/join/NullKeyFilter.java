package io.ogive.exec.join;

import io.ogive.core.join.JoinKey;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import java.util.List;

/** Drops the rows whose key is NULL. */
public final class NullKeyFilter {
  private NullKeyFilter() {}

  /** Drops the rows that can match nothing, given a batch of one side's columns of the keys. */
  public static int drop(List<JoinKey> keys, Batch key, int[] selection, int count) {
    int kept = count;
    for (int column = 0; column < keys.size(); column++) {
      if (!keys.get(column).nullsMatch()) {
        kept = drop(key.column(column), selection, kept);
      }
    }
    return kept;
  }

  /** Narrows a selection in place, and returns how many rows remain. */
  public static int drop(Vector key, int[] selection, int count) {
    long[] nulls = key.nulls();
    if (nulls == null) {
      return count;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += (int) (~nulls[row >>> 6] >>> row) & 1;
    }
    return kept;
  }
}
