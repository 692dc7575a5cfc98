package io.ogive.exec.join;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.storage.spill.SpillFile;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Writes the rows that are not resident to their partitions' files. It serves one thread. */
final class Router {
  private final ColumnPicker key;
  private final IntFunction<SpillFile> files;
  private final long[] hashes = new long[Batch.MAX_ROWS];
  private final long[] scratch = new long[Batch.MAX_ROWS];
  private final int[] destinations = new int[Batch.MAX_ROWS];
  private final int[] leaving = new int[Batch.MAX_ROWS];

  // The rows of a destination are a linked list, from its head through each row's successor. The
  // resident rows have the first head, so that no branch tells them from the others.
  private final int[] heads = new int[1 + Residency.MOST_PARTITIONS];
  private final int[] successors = new int[Batch.MAX_ROWS];

  Router(ColumnPicker key, IntFunction<SpillFile> files) {
    this.key = key;
    this.files = files;
  }

  /** Narrows the selection, in place, to the resident rows, and returns how many they are. */
  int route(Residency residency, Batch batch, int[] selection, int count) {
    residency.assign(key.pick(batch), destinations, hashes, scratch, leaving);
    Arrays.fill(heads, -1);
    for (int i = count - 1; i >= 0; i--) {
      int row = selection[i];
      int list = destinations[row] - Residency.RESIDENT;
      successors[row] = heads[list];
      heads[list] = row;
    }
    for (int partition = 0; partition < residency.spilled(); partition++) {
      int rows = collect(partition, leaving);
      if (rows > 0) {
        files.apply(partition).write(batch, leaving, rows);
      }
    }
    return collect(Residency.RESIDENT, selection);
  }

  /** Lists the rows of a destination in ascending order, and returns how many they are. */
  private int collect(int destination, int[] rows) {
    int count = 0;
    for (int row = heads[destination - Residency.RESIDENT]; row >= 0; row = successors[row]) {
      rows[count++] = row;
    }
    return count;
  }
}
