package io.ogive.exec.scan;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.TableScan;
import io.ogive.core.vector.Batch;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import java.util.List;

/**
 * What the workers of one scan share.
 *
 * @param morsels those that the segments' zone maps leave, in the order in which they are handed
 *     out
 */
record ScanPlan(
    TableScan scan,
    List<Column> outputs,
    List<ScanPredicate> conditions,
    List<ColumnRuntimeFilter> columnFilters,
    List<Morsel> morsels,
    PageReader pages,
    PageHint hint) {
  /** The same scan, of the morsels from {@code start} up to {@code end}. */
  ScanPlan only(int start, int end) {
    return new ScanPlan(
        scan, outputs, conditions, columnFilters, morsels.subList(start, end), pages, hint);
  }

  /** The rows of the largest chunk. */
  int capacity() {
    int rows = 0;
    for (int i = 0; i < morsels.size() && rows < Batch.MAX_ROWS; i++) {
      rows =
          Math.max(
              rows,
              (morsels.get(i) instanceof Morsel.Block block ? block.whole() : morsels.get(i))
                  .rows());
    }
    return Math.min(rows, Batch.MAX_ROWS);
  }
}
