package io.ogive.exec.sms;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.sort.RunSorter;
import java.util.Arrays;
import java.util.List;

/** One input's rows in the run that is in memory, each with its hash and its block. */
final class RunRows {
  /** A row's block, with room to grow. The ripple's table fits in what the sort will later take. */
  private static final int OVERHEAD_BYTES_PER_ROW = 2;

  private final BatchBuilder rows;
  private final int expectedRows;

  /** Only the last bits of a block's number tell its bundle. */
  private byte[] blocks = {};

  private long bytes;

  RunRows(List<Type> types, int expectedRows) {
    this.rows = new BatchBuilder(types);
    this.expectedRows = expectedRows;
  }

  /** The memory that these rows would add to a run. */
  static long bytesFor(Batch batch) {
    return RunSorter.bytesToSort(batch) + (long) batch.size() * OVERHEAD_BYTES_PER_ROW;
  }

  /** Appends rows of one block, which is numbered within the run. */
  void append(Batch batch, int block, long batchBytes) {
    int size = rows.size();
    if (blocks.length < size + batch.size()) {
      int needed = size + batch.size();
      blocks = Arrays.copyOf(blocks, needed <= expectedRows ? expectedRows : 2 * needed);
      rows.ensureCapacity(blocks.length);
    }
    Arrays.fill(blocks, size, size + batch.size(), (byte) block);
    rows.append(batch);
    bytes += batchBytes;
  }

  long bytes() {
    return bytes;
  }

  /** Valid until the rows change. */
  Batch view() {
    return rows.view();
  }

  int block(int row) {
    return blocks[row];
  }
}
