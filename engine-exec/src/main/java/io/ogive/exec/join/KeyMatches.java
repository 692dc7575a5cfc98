package io.ogive.exec.join;

import io.ogive.core.vector.Batch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The left rows of a batch that have found their key, each with the range of right rows that have
 * it.
 */
public final class KeyMatches {
  /** A row that wants one match tries so many pairs at first, and so many times more each round. */
  private static final int SAMPLE_PAIRS = 4;

  /** Each left row, with the next right row to pair it with. */
  private final RowPairs firsts = new RowPairs();

  /** By left row, where its right rows end. */
  private final int[] ends = new int[Batch.MAX_ROWS];

  private final RowPairs pairs = new RowPairs();
  private int position;
  private int quota;

  /**
   * Until pairs are listed, each left row with the first of its right rows. The caller may narrow
   * them.
   */
  public RowPairs firsts() {
    return firsts;
  }

  public void clear() {
    firsts.count = 0;
    position = 0;
    quota = SAMPLE_PAIRS;
  }

  public void add(int leftRow, int start, int end) {
    firsts.left[firsts.count] = leftRow;
    firsts.right[firsts.count++] = start;
    ends[leftRow] = end;
  }

  /**
   * Where the caller has put groups in place of the first right rows, turns each into the range
   * from its start to the next group's.
   */
  public void resolveGroups(int[] starts) {
    for (int i = 0; i < firsts.count; i++) {
      int group = firsts.right[i];
      firsts.right[i] = starts[group];
      ends[firsts.left[i]] = starts[group + 1];
    }
  }

  public long countPairs() {
    long total = 0;
    for (int i = 0; i < firsts.count; i++) {
      total += ends[firsts.left[i]] - firsts.right[i];
    }
    return total;
  }

  /**
   * Flags the right rows of all pairs. A range whose first row is flagged is taken to be so
   * throughout.
   */
  public void flagAll(boolean[] matched) {
    for (int i = 0; i < firsts.count; i++) {
      if (!matched[firsts.right[i]]) {
        Arrays.fill(matched, firsts.right[i], ends[firsts.left[i]], true);
      }
    }
  }

  /** Forgets the left rows that are true, or have no pair left. */
  public void dropDecided(MatchMarks matchMarks) {
    int kept = 0;
    for (int i = 0; i < firsts.count; i++) {
      int row = firsts.left[i];
      kept = firsts.keepIf(firsts.right[i] < ends[row] && !matchMarks.isTrue(row), i, kept);
    }
    firsts.count = kept;
    position = 0;
  }

  /**
   * The next pairs in the order of the left rows, or null at the end. The caller may narrow them.
   */
  public @Nullable RowPairs nextPairs() {
    return position < firsts.count ? list(Batch.MAX_ROWS, /* finishRows= */ true) : null;
  }

  /**
   * Like {@link #nextPairs}, for rows that need one match only. It goes round the rows, taking a
   * few pairs of each, and leaves out those that have become true.
   */
  public @Nullable RowPairs nextUndecidedPairs(MatchMarks matchMarks) {
    if (position >= firsts.count) {
      dropDecided(matchMarks);
      quota = Math.min(Batch.MAX_ROWS, quota * SAMPLE_PAIRS);
    }
    return position < firsts.count ? list(quota, /* finishRows= */ false) : null;
  }

  /** Lists as many pairs as fit, and moves the hits past them. */
  private RowPairs list(int mostPerRow, boolean finishRows) {
    int[] left = pairs.left;
    int[] right = pairs.right;
    int listed = 0;
    int hit = position;
    while (hit < firsts.count && listed < Batch.MAX_ROWS) {
      int row = firsts.left[hit];
      int first = firsts.right[hit];
      int remaining = ends[row] - first;
      int taken = Math.min(remaining, Math.min(mostPerRow, Batch.MAX_ROWS - listed));
      for (int i = 0; i < taken; i++) {
        left[listed + i] = row;
        right[listed + i] = first + i;
      }
      listed += taken;
      firsts.right[hit] = first + taken;
      hit += finishRows && taken < remaining ? 0 : 1;
    }
    pairs.count = listed;
    position = hit;
    return pairs;
  }
}
