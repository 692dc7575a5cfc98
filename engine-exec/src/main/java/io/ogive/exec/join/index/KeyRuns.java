package io.ogive.exec.join.index;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.join.RowPairs;
import java.util.Arrays;

/**
 * Finds the runs of equal keys in a batch, so that each is looked up and fetched once. The rows
 * that refer to one parent, such as the lines of an order, are most often stored together.
 */
final class KeyRuns {
  /** With more runs than this share of the rows, repeating their matches costs what it saves. */
  private static final double MOST_RUNS = 0.8;

  private final int[] heads = new int[Batch.MAX_ROWS + 1];

  /** At the first row of each run, the row after its last. */
  private final int[] ends = new int[Batch.MAX_ROWS];

  private final int[] matchedHeads = new int[Batch.MAX_ROWS];
  private final int[] matches = new int[Batch.MAX_ROWS];
  private final int[] runOfRow = new int[Batch.MAX_ROWS];
  private int runs;

  /** Finds the runs, and says whether they are worth using. Only one integer column has any. */
  boolean find(Batch keys) {
    if (keys.columns().size() > 1
        || !(keys.column(0) instanceof LongVector key)
        || key.nulls() != null) {
      return false;
    }
    long[] values = key.values();
    int count = 1;
    heads[0] = 0;
    for (int row = 1; row < keys.size(); row++) {
      heads[count] = row;
      long difference = values[row] ^ values[row - 1];
      count += (int) ((difference | -difference) >>> 63);
      runOfRow[row] = count - 1;
    }
    runs = count;
    if (runs > MOST_RUNS * keys.size()) {
      return false;
    }
    heads[runs] = keys.size();
    for (int run = 0; run < runs; run++) {
      ends[heads[run]] = heads[run + 1];
    }
    return true;
  }

  /** The first row of each run. */
  int[] heads() {
    return heads;
  }

  int runs() {
    return runs;
  }

  /** Whether so many matches of these heads, repeated for each row of their runs, fit a batch. */
  boolean fit(int[] matched, int count) {
    int pairs = 0;
    for (int i = 0; i < count; i++) {
      pairs += ends[matched[i]] - matched[i];
    }
    return pairs <= Batch.MAX_ROWS;
  }

  /** Gives every row of a run the matches of its head, in the order of the rows. */
  void repeat(RowPairs pairs) {
    int count = pairs.count;
    System.arraycopy(pairs.left, 0, matchedHeads, 0, count);
    System.arraycopy(pairs.right, 0, matches, 0, count);
    if (Arrays.equals(matchedHeads, 0, count, heads, 0, runs)) {
      // Every run has one match, as along a foreign key. This loop has no branch to mispredict.
      pairs.count = heads[runs];
      for (int row = 0; row < pairs.count; row++) {
        pairs.left[row] = row;
        pairs.right[row] = matches[runOfRow[row]];
      }
      return;
    }
    int written = 0;
    for (int first = 0, last = 0; first < count; first = last) {
      int head = matchedHeads[first];
      while (last < count && matchedHeads[last] == head) {
        last++;
      }
      for (int row = head; row < ends[head]; row++) {
        for (int match = first; match < last; match++) {
          pairs.left[written] = row;
          pairs.right[written++] = matches[match];
        }
      }
    }
    pairs.count = written;
  }
}
