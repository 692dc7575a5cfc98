package io.ogive.exec.join;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.KeyEquality;
import io.ogive.core.vector.NullBits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Up to a batch of pairs of a left row and a right row, by their numbers. */
public final class RowPairs {
  public final int[] left = new int[Batch.MAX_ROWS];
  public final int[] right = new int[Batch.MAX_ROWS];
  public int count;

  private boolean[] different = {};

  /**
   * Keeps the pairs whose keys are equal. A key with a NULL that matches nothing must be in none.
   */
  public void retainEqual(Batch leftKey, Batch rightKey) {
    if (different.length < count) {
      different = new boolean[Batch.MAX_ROWS];
    }
    Arrays.fill(different, 0, count, false);
    KeyEquality.markDifferent(leftKey, left, rightKey, right, count, different);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      kept = keepIf(!different[i], i, kept);
    }
    count = kept;
  }

  /** Keeps the pairs at the selected positions, which ascend. */
  void retain(int[] selection, int selected) {
    for (int i = 0; selected < count && i < selected; i++) {
      left[i] = left[selection[i]];
      right[i] = right[selection[i]];
    }
    count = selected;
  }

  /** Drops the pairs whose right row has its bit set. */
  public void dropRightNulls(long @Nullable [] nulls) {
    if (nulls != null) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        kept = keepIf(!NullBits.get(nulls, right[i]), i, kept);
      }
      count = kept;
    }
  }

  /** Keeps the pairs whose right row is not flagged. */
  void dropFlagged(boolean[] flags) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      kept = keepIf(!flags[right[i]], i, kept);
    }
    count = kept;
  }

  /** Flags the right row of each pair. Workers may share the flags. */
  public void flag(boolean[] flags) {
    for (int i = 0; i < count; i++) {
      // Reading first keeps a popular row's cache line from bouncing between workers.
      if (!flags[right[i]]) {
        flags[right[i]] = true;
      }
    }
  }

  /**
   * One step of compacting in place: pair {@code i} follows the {@code kept} before it, or goes.
   */
  int keepIf(boolean keep, int i, int kept) {
    left[kept] = left[i];
    right[kept] = right[i];
    return kept + (keep ? 1 : 0);
  }
}
