package io.ogive.exec.expression;

import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.ResultBuffers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A number remembered for each entry of the current stable dictionary, and one for NULL. Entries
 * are evaluated only when a row has them, so an unused entry costs nothing and raises no error.
 */
final class DictionaryCache {
  static final int UNKNOWN = -1;

  /** Beyond this, entries seldom repeat, and the memo would not stay in the L2 cache. */
  private static final int MOST_ENTRIES = 1 << 16;

  private int @Nullable [] dictionary;
  private int size;
  private int[] numbers = {};

  static boolean suits(TextVector text) {
    return text.entries().stable() && text.entries().size() <= MOST_ENTRIES;
  }

  /** Turns to the vector's dictionary, and says whether that forgot everything. */
  boolean turnTo(TextVector text) {
    TextEntries entries = text.entries();
    if (entries.offsets() == dictionary && entries.size() == size) {
      return false;
    }
    dictionary = entries.offsets();
    size = entries.size();
    if (numbers.length <= size) {
      numbers = new int[size + 1];
    }
    forget();
    return true;
  }

  void forget() {
    Arrays.fill(numbers, 0, size + 1, UNKNOWN);
  }

  /** The remembered numbers, by slot. */
  int[] numbers() {
    return numbers;
  }

  /** The slot of each of the first rows: its code, or for NULL the one after the last entry. */
  int[] slots(TextVector text, int rows, ResultBuffers buffers) {
    long[] nulls = text.nulls();
    if (nulls == null) {
      return text.codes();
    }
    int[] slots = buffers.ints(rows);
    for (int row = 0; row < rows; row++) {
      slots[row] = NullBits.get(nulls, row) ? size : text.codes()[row];
    }
    return slots;
  }
}
