package io.ogive.exec.join;

import io.ogive.core.vector.Vector;

/** Drops the rows whose key is NULL. */
public final class NullKeys {
  private NullKeys() {}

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
