package io.ogive.exec.window;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import java.util.List;
import java.util.Objects;

/**
 * Finds the nth value of a frame that moves through a {@link SortedSpan}. A Fenwick tree counts the
 * ranks that are in the frame, so a row enters, leaves or is found in logarithmic time.
 */
final class FrameRanks {
  /** One number in each of the three arrays. */
  static final int BYTES_PER_ROW = 3 * Integer.BYTES;

  private final List<Batch> sorted;

  /** By offset in the span, the rank from 1 of each row that has a value; otherwise 0. */
  private final int[] rankOf;

  /** By rank, the batch and the row in it. */
  private final int[] placeOf;

  private final int[] tree;
  // The edges of each part of the frame.
  private final int[] from = new int[Frames.MOST_PARTS];
  private final int[] to = new int[Frames.MOST_PARTS];

  private int count;

  /** The batches end in a column of values and one of positions, from {@code first} on. */
  FrameRanks(List<Batch> sorted, long first, int length) {
    this.sorted = sorted;
    this.rankOf = new int[length];
    this.placeOf = new int[length + 1];
    int rank = 0;
    for (int batch = 0; batch < sorted.size(); batch++) {
      Batch rows = sorted.get(batch);
      long[] positions = ((LongVector) rows.column(rows.columns().size() - 1)).values();
      Vector values = values(rows);
      for (int row = 0; row < rows.size(); row++) {
        if (!values.isNull(row)) {
          rankOf[(int) (positions[row] - first)] = ++rank;
          placeOf[rank] = Math.multiplyExact(batch, Batch.MAX_ROWS) + row;
        }
      }
    }
    this.tree = new int[rank + 1];
  }

  private static Vector values(Batch rows) {
    return rows.column(rows.columns().size() - 2);
  }

  /** Makes a part of the frame {@code [start, end)}, by offsets in the span. */
  void moveTo(int part, int start, int end) {
    while (to[part] < end) {
      change(to[part]++, 1);
    }
    while (from[part] > start) {
      change(--from[part], 1);
    }
    while (from[part] < start) {
      change(from[part]++, -1);
    }
    while (to[part] > end) {
      change(--to[part], -1);
    }
  }

  private void change(int offset, int by) {
    if (rankOf[offset] > 0) {
      count += by;
      for (int node = rankOf[offset]; node < tree.length; node += Integer.lowestOneBit(node)) {
        tree[node] += by;
      }
    }
  }

  /** The frame's values that are not NULL. */
  int count() {
    return count;
  }

  /** The value that so many of them come before. */
  Object valueAt(long place) {
    int before = 0;
    long left = place;
    for (int step = Integer.highestOneBit(tree.length); step > 0; step >>= 1) {
      if (before + step < tree.length && tree[before + step] <= left) {
        before += step;
        left -= tree[before];
      }
    }
    int found = placeOf[before + 1];
    return Objects.requireNonNull(
        values(sorted.get(found / Batch.MAX_ROWS)).get(found % Batch.MAX_ROWS));
  }
}
