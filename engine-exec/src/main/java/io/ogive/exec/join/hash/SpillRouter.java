package io.ogive.exec.join.hash;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Partitioning;
import io.ogive.storage.spill.SpillFile;
import java.util.function.IntFunction;

/** Writes the rows that are not resident to their partitions' files. It serves one thread. */
final class SpillRouter {
  private final ColumnPicker key;
  private final IntFunction<SpillFile> files;
  private final long[] hashes = new long[Batch.MAX_ROWS];
  private final long[] scratch = new long[Batch.MAX_ROWS];
  private final int[] destinations = new int[Batch.MAX_ROWS];
  private final int[] leaving = new int[Batch.MAX_ROWS];
  private final int[] targets = new int[Batch.MAX_ROWS];

  SpillRouter(ColumnPicker key, IntFunction<SpillFile> files) {
    this.key = key;
    this.files = files;
  }

  /** Narrows the selection, in place, to the resident rows, and returns how many they are. */
  int route(BuildResidency residency, Batch batch, int[] selection, int count) {
    residency.assign(key.pick(batch), destinations, hashes, scratch);
    int kept = separate(selection, count);
    Partitioning spilled = Partitioning.of(targets, leaving, count - kept, residency.spilled());
    for (int partition = 0; partition < residency.spilled(); partition++) {
      int[] rows = spilled.rowsOf(partition);
      if (rows.length > 0) {
        files.apply(partition).write(batch, rows, rows.length);
      }
    }
    return kept;
  }

  /** Moves the rows that are not resident to {@code leaving}. No branch could foresee which. */
  private int separate(int[] selection, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      leaving[i - kept] = row;
      targets[i - kept] = destinations[row];
      kept += destinations[row] >>> 31;
    }
    return kept;
  }
}
