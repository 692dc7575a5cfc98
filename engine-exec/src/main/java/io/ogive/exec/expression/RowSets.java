package io.ogive.exec.expression;

import org.jspecify.annotations.Nullable;

/** Set operations that narrow an ascending selection in place, and return its new count. */
final class RowSets {
  private RowSets() {}

  /** Keeps the rows whose bit is set, or those whose bit is clear. Null bits are all clear. */
  static int keepBits(long @Nullable [] bits, boolean set, int[] selection, int count) {
    if (bits == null) {
      return set ? 0 : count;
    }
    int flip = set ? 0 : 1;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += ((int) (bits[row >>> 6] >>> row) & 1) ^ flip;
    }
    return kept;
  }

  /** Removes rows, all of which are in the selection. */
  static int subtract(int[] selection, int count, int[] removed, int removedCount) {
    if (removedCount == 0 || removedCount == count) {
      return count - removedCount;
    }
    int kept = 0;
    int at = 0;
    while (at - kept < removedCount) {
      int row = selection[at];
      int differs = (row - removed[at - kept]) >>> 31;
      selection[kept] = row;
      kept += differs;
      at++;
    }
    System.arraycopy(selection, at, selection, kept, count - at);
    return count - removedCount;
  }
}
