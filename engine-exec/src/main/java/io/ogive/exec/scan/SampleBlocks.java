package io.ogive.exec.scan;

import io.ogive.core.vector.Batch;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.roaringbitmap.RoaringBitmap;

/**
 * A table cut into blocks, and a random order of them. A block lies within one chunk or one batch
 * of the tail. The order is shuffled only as far as it is read, and no block is described before
 * then, so that a small sample of a huge table costs little.
 */
final class SampleBlocks {
  /** Enough for a report at every 2%. */
  private static final int TINIEST_TABLE_BLOCKS = 64;

  /** Fewer rows cost more to find than to read. Only a tiny table gets smaller blocks. */
  private static final int FEWEST_ROWS = 16;

  private final StoredTable table;
  private final List<StoredSegment> segments;
  private final int blockRows;

  /** For each segment and then each batch of the tail, its first block; and then their number. */
  private final int[] firstBlocks;

  private final int[] tailOffsets;
  private final SplittableRandom random;

  /** The entries of a Fisher-Yates shuffle that are not at their own position. */
  private final Map<Integer, Integer> moved = new HashMap<>();

  private int drawn;

  /** The blocks are as large as they can be if there are to be at least as many as wanted. */
  SampleBlocks(StoredTable table, int wanted, long seed) {
    this.table = table;
    this.segments = table.segments();
    this.random = new SplittableRandom(seed);
    List<Batch> tail = table.tail().batches();
    long rows = segments.stream().mapToLong(StoredSegment::rows).sum() + table.tail().rows();
    long fitting = Math.max(rows / wanted, Math.min(FEWEST_ROWS, rows / TINIEST_TABLE_BLOCKS));
    this.blockRows = Integer.highestOneBit((int) Math.max(1, Math.min(Batch.MAX_ROWS, fitting)));
    this.firstBlocks = new int[segments.size() + tail.size() + 1];
    this.tailOffsets = new int[tail.size() + 1];
    for (int part = 0; part < firstBlocks.length - 1; part++) {
      int batch = part - segments.size();
      int size = batch < 0 ? segments.get(part).rows() : tail.get(batch).size();
      firstBlocks[part + 1] = firstBlocks[part] + (size + blockRows - 1) / blockRows;
      if (batch >= 0) {
        tailOffsets[batch + 1] = tailOffsets[batch] + size;
      }
    }
  }

  int count() {
    return firstBlocks[firstBlocks.length - 1];
  }

  int blockRows() {
    return blockRows;
  }

  long liveRows() {
    return segments.stream().mapToLong(StoredSegment::liveRows).sum()
        + table.tail().rows()
        - table.tail().deleted().getCardinality();
  }

  /** The next block of the order. */
  Morsel.Block draw() {
    int chosen = drawn + random.nextInt(count() - drawn);
    int block = moved.getOrDefault(chosen, chosen);
    moved.put(chosen, moved.getOrDefault(drawn, drawn));
    moved.remove(drawn++);
    return describe(block);
  }

  private Morsel.Block describe(int block) {
    int found = Arrays.binarySearch(firstBlocks, block);
    int part = found >= 0 ? found : -found - 2;
    int first = (block - firstBlocks[part]) * blockRows;
    if (part < segments.size()) {
      StoredSegment stored = segments.get(part);
      int chunk = first / Batch.MAX_ROWS;
      int rows = Math.min(blockRows, stored.rows() - first);
      return new Morsel.Block(
          new Morsel.Chunks(
              stored.segment(), stored.firstRowId(), stored.deleted(), chunk, chunk + 1),
          first % Batch.MAX_ROWS,
          rows,
          live(stored.deleted(), first, rows));
    }
    Batch batch = table.tail().batches().get(part - segments.size());
    int offset = tailOffsets[part - segments.size()];
    int rows = Math.min(blockRows, batch.size() - first);
    RoaringBitmap deleted = table.tail().deleted();
    return new Morsel.Block(
        new Morsel.Tail(batch, table.firstTailRowId() + offset, deleted, offset),
        first,
        rows,
        live(deleted, offset + first, rows));
  }

  private static int live(RoaringBitmap deleted, long first, int rows) {
    return rows - (int) deleted.rangeCardinality(first, first + rows);
  }
}
