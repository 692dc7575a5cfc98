package io.ogive.exec.scan;

import io.ogive.core.expression.Column;
import io.ogive.exec.pipeline.KeyFilter;
import io.ogive.storage.column.Segment;

/**
 * A join's key filter on a column of the scan.
 *
 * @param ordinal the column's position in the table
 * @param range holds every key that can pass
 */
record Restriction(Column column, int ordinal, KeyFilter filter, KeyRange range) {
  boolean excludes(Segment segment) {
    return !range.overlaps(segment.bounds(ordinal));
  }

  boolean excludes(Segment segment, int chunk) {
    return !range.overlaps(segment.bounds(ordinal, chunk));
  }
}
