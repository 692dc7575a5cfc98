package io.ogive.exec.join.hash.table;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.join.RowPairs;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the right row for each entry of a dictionary, so that a join on text hashes and
 * compares a value once for each dictionary instead of once for each row. The table's keys are
 * unique, and NULL matches none.
 */
final class DictionaryMatches {
  /** The entries of a larger dictionary have too few rows each. */
  private static final int MOST_ENTRIES = 1 << 16;

  // What is remembered for an entry is its right row plus FIRST_ROW, or one of these.
  private static final int UNKNOWN = 0;
  private static final int NO_MATCH = 1;
  private static final int FIRST_ROW = 2;

  private final Gatherer gatherer = new Gatherer();
  private final int[] unknownRows = new int[Batch.MAX_ROWS];
  private int @Nullable [] dictionary;
  private int[] matches = {};

  /**
   * Finds the keys' pairs, if the last keys had the same dictionary, and says whether it did.
   *
   * @param lookUp puts the pairs of other keys in {@code found}
   */
  boolean tryFind(TextVector keys, int rows, RowPairs found, Consumer<Batch> lookUp) {
    TextEntries entries = keys.entries();
    if (!entries.stable() || entries.size() > MOST_ENTRIES) {
      return false;
    }
    if (entries.offsets() != dictionary) {
      dictionary = entries.offsets();
      matches = new int[0];
      return false;
    }
    if (matches.length < entries.size()) {
      matches = new int[entries.size()];
    }
    learn(keys, rows, found, lookUp);
    int[] codes = keys.codes();
    long[] nulls = keys.nulls();
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int right = NullBits.get(nulls, row) ? -1 : matches[codes[row]] - FIRST_ROW;
      found.left[count] = row;
      found.right[count] = right;
      count += ~right >>> 31;
    }
    found.count = count;
    return true;
  }

  private void learn(TextVector keys, int rows, RowPairs found, Consumer<Batch> lookUp) {
    int[] codes = keys.codes();
    long[] nulls = keys.nulls();
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (!NullBits.get(nulls, row) && matches[codes[row]] == UNKNOWN) {
        matches[codes[row]] = NO_MATCH;
        unknownRows[count++] = row;
      }
    }
    if (count > 0) {
      lookUp.accept(new Batch(List.of(gatherer.gather(keys, unknownRows, count)), count));
      for (int i = 0; i < found.count; i++) {
        matches[codes[unknownRows[found.left[i]]]] = found.right[i] + FIRST_ROW;
      }
    }
  }
}
