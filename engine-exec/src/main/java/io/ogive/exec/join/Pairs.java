package io.ogive.exec.join;

import io.ogive.core.vector.Batch;

/** Up to a batch of pairs of a left row and a right row, by their numbers. */
public final class Pairs {
  public final int[] left = new int[Batch.MAX_ROWS];
  public final int[] right = new int[Batch.MAX_ROWS];
  public int count;

  /**
   * Lists as many pairs as fit of some hits, each a left row and the next of its right rows, and
   * moves the hits past them.
   *
   * @param ends by left row, where its right rows end
   * @param finishRows whether to stay at a hit until all its pairs are listed
   * @return the hit at which to go on
   */
  public int expand(Pairs hits, int firstHit, int[] ends, int mostPerRow, boolean finishRows) {
    int listed = 0;
    int hit = firstHit;
    while (hit < hits.count && listed < Batch.MAX_ROWS) {
      int row = hits.left[hit];
      int first = hits.right[hit];
      int remaining = ends[row] - first;
      int taken = Math.min(remaining, Math.min(mostPerRow, Batch.MAX_ROWS - listed));
      for (int i = 0; i < taken; i++) {
        left[listed + i] = row;
        right[listed + i] = first + i;
      }
      listed += taken;
      hits.right[hit] = first + taken;
      hit += finishRows && taken < remaining ? 0 : 1;
    }
    count = listed;
    return hit;
  }

  /** Keeps the pairs at the selected positions, which ascend. */
  void retain(int[] selection, int selected) {
    for (int i = 0; selected < count && i < selected; i++) {
      left[i] = left[selection[i]];
      right[i] = right[selection[i]];
    }
    count = selected;
  }

  /** Keeps the pairs whose right row is not flagged. */
  public void dropFlagged(boolean[] flags) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      kept = keepIf(!flags[right[i]], i, kept);
    }
    count = kept;
  }

  /**
   * One step of compacting in place: pair {@code i} follows the {@code kept} before it, or goes.
   */
  public int keepIf(boolean keep, int i, int kept) {
    left[kept] = left[i];
    right[kept] = right[i];
    return kept + (keep ? 1 : 0);
  }
}
