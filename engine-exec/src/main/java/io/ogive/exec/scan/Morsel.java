package io.ogive.exec.scan;

import io.ogive.core.vector.Batch;
import io.ogive.storage.column.Segment;
import org.roaringbitmap.RoaringBitmap;

/** The rows that a worker takes at once. Morsels are independent, and can be read in any order. */
sealed interface Morsel {
  int rows();

  /** So many rows, from {@code first} on, of a single chunk or batch. */
  record Block(Morsel whole, int first, int rows, int liveRows) implements Morsel {}

  /** The chunks of a segment from {@code first} up to {@code end}. */
  record Chunks(Segment segment, long firstRowId, RoaringBitmap deleted, int first, int end)
      implements Morsel {
    @Override
    public int rows() {
      return Math.min(segment.rows(), end * Batch.MAX_ROWS) - first * Batch.MAX_ROWS;
    }
  }

  /**
   * A batch of the table's in-memory tail, with all the table's columns.
   *
   * @param deleted positions in the whole tail, where the batch starts at {@code offset}
   */
  record Tail(Batch batch, long firstRowId, RoaringBitmap deleted, int offset) implements Morsel {
    @Override
    public int rows() {
      return batch.size();
    }
  }
}
