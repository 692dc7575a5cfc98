package io.ogive.core.catalog;

import io.ogive.core.vector.Batch;

/**
 * The size of the part of an index that lies in pages, and how the table's order follows it.
 *
 * @param height the pages on the way from the root to a leaf
 * @param chunkVisits how often fetching every row in key order enters a chunk of {@link
 *     Batch#MAX_ROWS} rows: from once per chunk to once per row
 */
public record IndexStatistics(long entries, int pages, int height, long chunkVisits) {
  /** 1 if the table is in key order, and 1/n if a pass in key order enters each chunk n times. */
  public double clustering() {
    return Math.min(1, Math.ceil((entries + 1.0) / Batch.MAX_ROWS) / Math.max(1, chunkVisits));
  }
}
