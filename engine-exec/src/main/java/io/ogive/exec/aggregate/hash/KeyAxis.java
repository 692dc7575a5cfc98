package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * One key column of a {@link DirectIndex}: a dictionary's codes or a range of integers, and NULL.
 */
final class KeyAxis {
  /** Entries that change with every batch are worth indexing only if each serves several rows. */
  private static final int LEAST_ROWS_PER_ENTRY = 4;

  private final int @Nullable [] dictionary;
  private final long base;
  private final int span;

  private KeyAxis(int @Nullable [] dictionary, long base, int span) {
    this.dictionary = dictionary;
    this.base = base;
    this.span = span;
  }

  /** An axis that holds these values, if they span at most {@code limit}. */
  static @Nullable KeyAxis covering(Vector vector, int rows, @Nullable KeyAxis earlier, int limit) {
    if (vector instanceof TextVector text) {
      TextEntries entries = text.entries();
      if (entries.size() > (entries.stable() ? limit : rows / LEAST_ROWS_PER_ENTRY)) {
        return null;
      }
      return new KeyAxis(entries.stable() ? entries.offsets() : null, 0, entries.size());
    }
    return vector instanceof LongVector longs ? range(longs, rows, earlier, limit) : null;
  }

  private static @Nullable KeyAxis range(
      LongVector vector, int rows, @Nullable KeyAxis earlier, int limit) {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = 0; i < rows; i++) {
      if (!vector.isNull(i)) {
        least = Math.min(least, vector.values()[i]);
        greatest = Math.max(greatest, vector.values()[i]);
      }
    }
    if (earlier != null) {
      long last = earlier.base + earlier.span - 1;
      if (least >= earlier.base && greatest <= last) {
        return earlier;
      }
      least = Math.min(least, earlier.base);
      greatest = Math.max(greatest, last);
    }
    if (least > greatest) {
      return new KeyAxis(null, 0, 1);
    }
    long distance = greatest - least;
    if (distance < 0 || distance >= limit) {
      return null;
    }
    // A margin on both sides keeps a range that creeps from being laid out again at every batch.
    long margin = distance / 4;
    return new KeyAxis(null, least - margin, (int) (distance + 1 + 2 * margin));
  }

  int positions() {
    return span + 1;
  }

  /** Whether the positions still mean what they meant for the last batch. */
  boolean stillApplies(Vector vector) {
    return !(vector instanceof TextVector text)
        || (text.entries().offsets() == dictionary
            && text.entries().stable()
            && text.entries().size() <= span);
  }

  /** Adds each row's position as the next digit of its cell, and says whether all were in range. */
  boolean appendDigits(Vector vector, int rows, int[] cells) {
    long[] nulls = vector.nulls();
    if (vector instanceof TextVector text) {
      appendCodes(text.codes(), rows, positions(), cells);
      for (int row = nextNull(nulls, 0, rows); row < rows; row = nextNull(nulls, row + 1, rows)) {
        cells[row] += span - text.codes()[row];
      }
      return true;
    }
    long[] values = ((LongVector) vector).values();
    return (nulls == null
            ? appendOffsets(values, rows, cells)
            : appendOffsets(values, nulls, rows, cells))
        >= 0;
  }

  // These loops are short and have no branches, so that they are quick even before they are
  // optimized.

  private static void appendCodes(int[] codes, int rows, int radix, int[] cells) {
    for (int i = 0; i < rows; i++) {
      cells[i] = cells[i] * radix + codes[i];
    }
  }

  /** Returns a negative number if a value is out of range. */
  private long appendOffsets(long[] values, int rows, int[] cells) {
    long least = base;
    int last = span - 1;
    int radix = positions();
    long outside = 0;
    for (int i = 0; i < rows; i++) {
      long position = values[i] - least;
      outside |= position | (last - position);
      cells[i] = cells[i] * radix + (int) position;
    }
    return outside;
  }

  private long appendOffsets(long[] values, long[] nulls, int rows, int[] cells) {
    int radix = positions();
    long outside = 0;
    for (int i = 0; i < rows; i++) {
      long present = ((nulls[i >>> 6] >>> i) & 1) - 1;
      long position = (values[i] - base) & present;
      outside |= position | (span - 1 - position);
      cells[i] = cells[i] * radix + (int) (position | (span & ~present));
    }
    return outside;
  }

  /** The first NULL row from this one on, or a number that is no row's. */
  private static int nextNull(long @Nullable [] nulls, int from, int rows) {
    for (int row = from; nulls != null && row < rows; row = (row | 63) + 1) {
      long rest = nulls[row >>> 6] >>> row;
      if (rest != 0) {
        return row + Long.numberOfTrailingZeros(rest);
      }
    }
    return rows;
  }
}
