package io.ogive.exec.join;

import io.ogive.core.vector.Batch;

/** Up to a batch of pairs of a left row and a right row, by their numbers. */
final class Pairs {
  final int[] left = new int[Batch.MAX_ROWS];
  final int[] right = new int[Batch.MAX_ROWS];
  int count;

  /** Keeps the pairs at the selected positions, which ascend. */
  void retain(int[] selection, int selected) {
    for (int i = 0; selected < count && i < selected; i++) {
      left[i] = left[selection[i]];
      right[i] = right[selection[i]];
    }
    count = selected;
  }

  /** Keeps the pairs whose right row is not flagged. */
  void dropFlagged(boolean[] flags) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      kept = keepIf(!flags[right[i]], i, kept);
    }
    count = kept;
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
