package io.ogive.exec.join;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One worker's probe of a table: for a batch of left rows, the right rows with equal keys. */
final class Matcher {
  /**
   * A row that wants just one match tries so many pairs at first, and so many times more each
   * round.
   */
  private static final int SAMPLE_PAIRS = 4;

  private final JoinTable table;
  private final ColumnPicker leftKeyPicker;
  private final ColumnPicker rightKeyPicker;
  private final long[] codes = new long[Batch.MAX_ROWS];
  private final long[] scratch;

  /** Each left row whose key was found, with the next right row of its group to pair it with. */
  private final Pairs hits = new Pairs();

  /** By left row, where its group ends. */
  private final int[] ends;

  private final Pairs pairs;
  private Batch leftKey = new Batch(List.of(), 0);
  private int position;
  private int quota;

  Matcher(JoinShape shape, JoinTable table) {
    this.table = table;
    this.leftKeyPicker = shape.leftKey();
    this.rightKeyPicker = shape.rightKey();
    this.scratch = new long[shape.keys().size() > 1 ? Batch.MAX_ROWS : 0];
    this.ends = new int[table.starts() == null ? 0 : Batch.MAX_ROWS];
    this.pairs = table.starts() == null ? hits : new Pairs();
  }

  /**
   * Looks up a batch. Unless the table has collisions, the result is exactly the left rows that
   * have an equal key, in ascending order, each with the first such right row.
   */
  Pairs lookUp(Batch left) {
    leftKey = leftKeyPicker.pick(left);
    table.coder().encode(leftKey, codes, scratch);
    hits.count = table.index().find(codes, left.size(), hits.left, hits.right);
    int[] starts = table.starts();
    if (starts != null) {
      resolveGroups(starts);
    }
    if (!table.coder().exact() && !table.collisions()) {
      KeyEquality.retainEqual(leftKey, rightKeyPicker.pick(table.rows()), hits);
    }
    position = 0;
    quota = SAMPLE_PAIRS;
    return hits;
  }

  private void resolveGroups(int[] starts) {
    for (int i = 0; i < hits.count; i++) {
      int group = hits.right[i];
      hits.right[i] = starts[group];
      ends[hits.left[i]] = starts[group + 1];
    }
  }

  /** How many pairs the batch has in a table without collisions. */
  long countPairs() {
    if (table.starts() == null) {
      return hits.count;
    }
    long total = 0;
    for (int i = 0; i < hits.count; i++) {
      total += ends[hits.left[i]] - hits.right[i];
    }
    return total;
  }

  /** Flags the right rows of all the batch's pairs, in a table without collisions. */
  void flagGroups() {
    boolean[] matched = table.matched();
    boolean unique = table.starts() == null;
    for (int i = 0; i < hits.count; i++) {
      int first = hits.right[i];
      if (!matched[first]) {
        Arrays.fill(matched, first, unique ? first + 1 : ends[hits.left[i]], true);
      }
    }
  }

  /**
   * Some more pairs with equal keys, perhaps none, or null at the end. The caller may narrow them.
   */
  @Nullable Pairs nextPairs() {
    return position < hits.count ? expand(Batch.MAX_ROWS, true) : null;
  }

  /**
   * Like {@link #nextPairs}, for rows that need one match only. It goes round the rows, taking a
   * few pairs of each, and leaves out those that have become true.
   */
  @Nullable Pairs nextUndecidedPairs(Verdicts verdicts) {
    if (position >= hits.count && table.starts() != null) {
      int kept = 0;
      for (int i = 0; i < hits.count; i++) {
        int row = hits.left[i];
        kept = hits.keepIf(hits.right[i] < ends[row] && !verdicts.isTrue(row), i, kept);
      }
      hits.count = kept;
      position = 0;
      quota = Math.min(Batch.MAX_ROWS, quota * SAMPLE_PAIRS);
    }
    return position < hits.count ? expand(quota, false) : null;
  }

  private Pairs expand(int mostPerRow, boolean finishRows) {
    if (table.starts() == null) {
      position = hits.count;
      return hits;
    }
    position = pairs.expand(hits, position, ends, mostPerRow, finishRows);
    if (table.collisions()) {
      KeyEquality.retainEqual(leftKey, rightKeyPicker.pick(table.rows()), pairs);
    }
    return pairs;
  }
}
