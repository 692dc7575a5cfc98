package io.ogive.exec.join.sms;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.sort.RunSorter;
import java.util.Arrays;
import java.util.List;

/** One input's rows in the run that is in memory, each with its hash and its block. */
final class RunRows {
  /** A row's block, its link and up to two heads in the chains, and its place in an order. */
  private static final int OVERHEAD_BYTES_PER_ROW = 2 + 4 * Integer.BYTES;

  private final BatchBuilder rows;
  private final HashChains chains = new HashChains();

  /** Only the last bits of a block's number tell its bundle. */
  private byte[] blocks = {};

  private long bytes;

  RunRows(List<Type> types) {
    this.rows = new BatchBuilder(types);
  }

  /** The memory that these rows would add to a run. */
  static long bytesFor(Batch batch) {
    return RunSorter.bytesToHold(batch) + (long) batch.size() * OVERHEAD_BYTES_PER_ROW;
  }

  /** Appends rows of one block, which is numbered within the run. */
  void append(Batch batch, int block, long batchBytes) {
    int size = rows.size();
    if (blocks.length < size + batch.size()) {
      blocks = Arrays.copyOf(blocks, Math.max(size + batch.size(), 3 * size / 2));
      rows.ensureCapacity(blocks.length);
    }
    Arrays.fill(blocks, size, size + batch.size(), (byte) block);
    rows.append(batch);
    bytes += batchBytes;
  }

  /** Keeps the arrays, for the next run is as long. */
  void clear() {
    rows.clear();
    chains.clear();
    bytes = 0;
  }

  long bytes() {
    return bytes;
  }

  /** Valid until the rows change. */
  Batch view() {
    return rows.view();
  }

  /** The hash table, in which rows appended since the last call are not yet entered. */
  HashChains chains() {
    chains.show(view());
    return chains;
  }

  int block(int row) {
    return blocks[row];
  }
}
