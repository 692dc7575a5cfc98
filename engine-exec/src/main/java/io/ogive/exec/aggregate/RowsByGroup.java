package io.ogive.exec.aggregate;

import java.util.Arrays;

/**
 * The rows of a batch, listed by group. Where there are few groups, each update in memory waits for
 * the one before it, and with these lists an accumulator can keep its total in a register instead.
 */
public final class RowsByGroup {
  /** With more groups, consecutive rows seldom update the same one. */
  private static final int MOST_GROUPS = 16;

  private final int[] ends = new int[MOST_GROUPS];
  private int[] rows = {};
  private int count;
  private int stride;

  /** Lists the rows of a batch, if its groups are few, and says whether they are. */
  boolean arrange(int[] groups, int size) {
    int bits = 0;
    for (int i = 0; i < size; i++) {
      bits |= groups[i];
    }
    if (bits >= MOST_GROUPS) {
      return false;
    }
    count = bits + 1;
    stride = size;
    if (rows.length < count * stride) {
      rows = new int[count * stride];
    }
    Arrays.setAll(ends, this::start);
    distribute(groups, size, ends, rows);
    return true;
  }

  private static void distribute(int[] groups, int size, int[] ends, int[] rows) {
    for (int i = 0; i < size; i++) {
      rows[ends[groups[i]]++] = i;
    }
  }

  /** Every row's group is below this, and a capacity that is a power of two is not. */
  int count() {
    return count;
  }

  /** Row numbers, those of each group from its {@link #start} up to its {@link #end}. */
  int[] rows() {
    return rows;
  }

  int start(int group) {
    return group * stride;
  }

  int end(int group) {
    return ends[group];
  }
}
