package io.ogive.exec.aggregate.hash;

import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.spill.HotKeys;
import org.jspecify.annotations.Nullable;

/**
 * Tells the groups that a histogram filter expects to be large from the others. All rows of a group
 * get the same answer, on any thread, and no result depends on more than that.
 */
final class LargeGroups {
  static final LargeGroups NONE = new LargeGroups(null, 0, false, 0);

  /** The filter takes at most one part in this many of the operator's memory from the groups. */
  private static final int MEMORY_PARTS = 16;

  /** Some rows, divided by the size expected of their groups. */
  record Split(Batch large, Batch small) {}

  private final @Nullable HotKeys hotKeys;
  private final int column;
  private final boolean nullIsLarge;
  private final int expected;

  private LargeGroups(@Nullable HotKeys hotKeys, int column, boolean nullIsLarge, int expected) {
    this.hotKeys = hotKeys;
    this.column = column;
    this.nullIsLarge = nullIsLarge;
    this.expected = expected;
  }

  /** As much of the operation's filter as the allowance affords, held in {@code memory}. */
  static LargeGroups of(HashAggregate operation, long allowance, Reservation memory) {
    HistogramFilter filter = operation.filter();
    if (filter == null) {
      return NONE;
    }
    HotKeys hotKeys = HotKeys.of(filter, allowance / MEMORY_PARTS);
    if (hotKeys.bytes() == 0 || !memory.tryResize(hotKeys.bytes())) {
      return NONE;
    }
    double groups = hotKeys.expected();
    // Histograms leave NULL out. As the only key it is one more group, and often a large one.
    boolean nullIsLarge = operation.keys().size() == 1;
    return new LargeGroups(
        hotKeys,
        operation.keys().indexOf(filter.column()),
        nullIsLarge,
        (int) Math.min(Groups.MOST_GROUPS_OR_TEXT, Math.ceil(groups) + (nullIsLarge ? 1 : 0)));
  }

  /** How many large groups there should be. */
  int expected() {
    return expected;
  }

  /** Divides rows whose leading columns are the keys. */
  Split split(Batch rows) {
    int count = rows.size();
    if (hotKeys == null) {
      return new Split(new Batch(rows.columns(), 0), rows);
    }
    int[] marks = marks(hotKeys, rows);
    int found = count(marks);
    // Most batches that miss the table have no large group, and pass as they are.
    if (found == 0) {
      return new Split(new Batch(rows.columns(), 0), rows);
    }
    int[] large = new int[found + 1];
    int[] small = new int[count - found + 1];
    for (int row = 0, listed = 0; row < count; row++) {
      large[listed] = row;
      small[row - listed] = row;
      listed -= marks[row];
    }
    return new Split(
        LocalAggregator.gather(rows, large, found),
        LocalAggregator.gather(rows, small, count - found));
  }

  /** How many of the rows belong to large groups. */
  int count(Batch rows) {
    return hotKeys == null ? 0 : count(marks(hotKeys, rows));
  }

  private static int count(int[] marks) {
    int sum = 0;
    for (int mark : marks) {
      sum += mark;
    }
    return -sum;
  }

  /** For each row, -1 if its group is large, and else 0. */
  private int[] marks(HotKeys hot, Batch rows) {
    Vector keys = rows.column(column);
    long[] hashes = new long[rows.size()];
    int[] marks = new int[rows.size()];
    Hashing.hash(keys, rows.size(), hashes);
    hot.mark(keys, hashes, rows.size(), marks);
    long[] largeNulls = nullIsLarge ? keys.nulls() : null;
    for (int row = 0; largeNulls != null && row < marks.length; row++) {
      marks[row] |= NullBits.get(largeNulls, row) ? -1 : 0;
    }
    return marks;
  }
}
