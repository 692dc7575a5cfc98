package io.ogive.exec.scan;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.TableScan;
import io.ogive.exec.expression.LongRange;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.storage.column.Segment;
import java.util.Optional;

/**
 * A runtime filter on a column of the scan.
 *
 * @param ordinal the column's position in the table
 * @param range holds every key that can pass
 */
record ColumnRuntimeFilter(Column column, int ordinal, RuntimeFilter filter, LongRange range) {
  /** The filter, if the scan reads the column. */
  static Optional<ColumnRuntimeFilter> of(TableScan scan, Column column, RuntimeFilter filter) {
    int position = scan.columns().indexOf(column);
    if (position < 0) {
      return Optional.empty();
    }
    LongRange range = LongRange.ofOrderKeys(filter.minimum(), filter.maximum());
    return Optional.of(
        new ColumnRuntimeFilter(column, scan.ordinals().get(position), filter, range));
  }

  boolean excludes(Segment segment) {
    return heedsZoneMaps() && !range.overlaps(segment.bounds(ordinal));
  }

  boolean excludes(Segment segment, int chunk) {
    return heedsZoneMaps() && !range.overlaps(segment.bounds(ordinal, chunk));
  }

  private boolean heedsZoneMaps() {
    return ordinal != TableScan.ROW_ID && !filter.mayPassNull();
  }
}
