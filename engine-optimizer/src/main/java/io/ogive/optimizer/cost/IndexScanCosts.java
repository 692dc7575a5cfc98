package io.ogive.optimizer.cost;

import io.ogive.core.catalog.IndexStatistics;
import io.ogive.core.vector.Batch;

/**
 * The costs of reading a table through one index, and without it.
 *
 * @param table the table's rows, with the width of the columns read
 * @param columns how many columns are read
 */
public record IndexScanCosts(IndexStatistics index, RowFlow table, int columns) {
  /** Pinning one node and searching it, which misses the cache a few times. */
  private static final double NODE = 200;

  /** Reading an entry and adding its row id to a bitmap, or sorting it within a batch. */
  private static final double ENTRY = 25;

  /** Finding one column of one chunk and pinning its page. */
  private static final double CHUNK_VISIT = 100;

  /** Picking one value out of a page, and copying it to the batch. */
  private static final double VALUE = 8;

  /** Judging a chunk by its bounds. */
  private static final double CHUNK_TEST = 20;

  /** Finding so many entries in so many ranges, and then fetching their rows in table order. */
  public Cost inTableOrder(double ranges, double entries) {
    double finding = descents(ranges) + entries * ENTRY;
    double visits = Math.min(chunks(), ranges + entries * visitsPerEntry());
    return new Cost(finding, finding + fetching(entries, visits), 0);
  }

  /** Likewise in key order, where each batch of entries may visit every chunk again. */
  public Cost inKeyOrder(double ranges, double entries) {
    double batches = Math.ceil(entries / Batch.MAX_ROWS);
    double visits = Math.min(batches * chunks(), ranges + entries * visitsPerEntry());
    return new Cost(descents(1), descents(ranges) + entries * ENTRY + fetching(entries, visits), 0);
  }

  /**
   * The table scan that finds the same rows. It tests one column and decodes the others for the
   * rows that pass. It skips the chunks outside a single range as far as the table is in key order.
   */
  public double tableScan(double ranges, double entries) {
    double paged = Math.min(1, (double) index.entries() / Math.max(1, table.rows()));
    double skipping = ranges > 1 ? 0 : index.clustering() * paged;
    double within = Math.min(table.rows(), entries + Batch.MAX_ROWS);
    double tested = skipping * within + (1 - skipping) * table.rows();
    return chunks() * CHUNK_TEST
        + CostModel.scan(tested, 0).total()
        + CostModel.scan(entries, table.width()).total();
  }

  /** How many entries can be read, and their rows fetched, for a given cost. */
  public long entriesFor(double cost) {
    return (long) (cost / (ENTRY + fetching(1, visitsPerEntry())));
  }

  /** How many entries can be collected for a given cost. */
  public static long collectedFor(double cost) {
    return (long) (cost / ENTRY);
  }

  private double descents(double ranges) {
    return ranges * Math.max(1, index.height()) * NODE;
  }

  private double fetching(double rows, double visits) {
    return columns * (visits * CHUNK_VISIT + rows * VALUE);
  }

  private double chunks() {
    return Math.ceil(table.rows() / Batch.MAX_ROWS);
  }

  private double visitsPerEntry() {
    return index.entries() == 0 ? 1 : (double) index.chunkVisits() / (double) index.entries();
  }
}
