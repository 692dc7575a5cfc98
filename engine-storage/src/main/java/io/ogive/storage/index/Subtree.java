package io.ogive.storage.index;

import io.ogive.core.vector.Batch;
import java.nio.ByteBuffer;

/**
 * A node, with totals of everything under it that spare a reader from going there.
 *
 * @param jumps how many entries name another chunk of rows than the one before them in their leaf
 */
record Subtree(int page, long entries, long jumps, long lowestRow, long highestRow) {
  static final int BYTES = Integer.BYTES + 4 * Long.BYTES;

  /** The page of the subtree that ends a branch's slot. */
  static int pageBefore(byte[] bytes, int end) {
    return (int) KeyBuffer.numberAt(bytes, end - BYTES, Integer.BYTES);
  }

  static void setPageBefore(byte[] bytes, int end, int page) {
    ByteBuffer.wrap(bytes).putInt(end - BYTES, page);
  }

  /** The subtree that ends a branch's slot. */
  static Subtree before(byte[] bytes, int end) {
    ByteBuffer fields = ByteBuffer.wrap(bytes, end - BYTES, BYTES);
    return new Subtree(
        fields.getInt(), fields.getLong(), fields.getLong(), fields.getLong(), fields.getLong());
  }

  static Subtree ofLeaf(int page, EntryRun slots, int count) {
    long previous = KeyEncoding.rowId(slots.bytes(), slots.end(0));
    long lowest = previous;
    long highest = previous;
    long jumps = 0;
    for (int slot = 1; slot < count; slot++) {
      long row = KeyEncoding.rowId(slots.bytes(), slots.end(slot));
      jumps += row / Batch.MAX_ROWS == previous / Batch.MAX_ROWS ? 0 : 1;
      lowest = Math.min(lowest, row);
      highest = Math.max(highest, row);
      previous = row;
    }
    return new Subtree(page, count, jumps, lowest, highest);
  }

  static Subtree ofBranch(int page, EntryRun slots, int count) {
    Subtree total = new Subtree(page, 0, 0, Long.MAX_VALUE, 0);
    for (int slot = 0; slot < count; slot++) {
      total = total.plus(before(slots.bytes(), slots.end(slot)));
    }
    return total;
  }

  private Subtree plus(Subtree child) {
    return new Subtree(
        page,
        entries + child.entries,
        jumps + child.jumps,
        Math.min(lowestRow, child.lowestRow),
        Math.max(highestRow, child.highestRow));
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(BYTES)
        .putInt(page)
        .putLong(entries)
        .putLong(jumps)
        .putLong(lowestRow)
        .putLong(highestRow)
        .array();
  }
}
