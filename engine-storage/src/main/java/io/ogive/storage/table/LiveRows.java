package io.ogive.storage.table;

import java.util.Arrays;
import org.roaringbitmap.PeekableIntIterator;
import org.roaringbitmap.RoaringBitmap;

/** Finds the rows of a chunk or batch that are not deleted. */
final class LiveRows {
  private LiveRows() {}

  /** Which of the {@code rows} positions from {@code first} on are live, counted from there. */
  static int[] among(int first, int rows, RoaringBitmap deleted) {
    int[] selection = new int[rows];
    int count = 0;
    PeekableIntIterator gone = deleted.getIntIterator();
    gone.advanceIfNeeded(first);
    for (int row = 0; row < rows; row++) {
      if (gone.hasNext() && gone.peekNext() == first + row) {
        gone.next();
      } else {
        selection[count++] = row;
      }
    }
    return Arrays.copyOf(selection, count);
  }
}
