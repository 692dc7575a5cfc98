package io.ogive.exec.join.hash.table;

import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.NullKeyFilter;
import io.ogive.exec.pipeline.RuntimeFilter;
import org.jspecify.annotations.Nullable;

/** Passes the integer keys of a range, or just those whose offsets in it are in a bitmap. */
record RangeRuntimeFilter(KeyMinMax range, @Nullable CodeBitmap offsets) implements RuntimeFilter {
  @Override
  public Long minimum() {
    return range.minimum();
  }

  @Override
  public Long maximum() {
    return range.maximum();
  }

  @Override
  public int filter(Vector keys, int[] selection, int count) {
    long[] values = ((LongVector) keys).values();
    int present = NullKeyFilter.drop(keys, selection, count);
    return offsets == null
        ? retainInRange(values, selection, present)
        : retainListed(offsets, values, selection, present);
  }

  private int retainInRange(long[] values, int[] selection, int count) {
    long minimum = range.minimum();
    long maximum = range.maximum();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += values[row] >= minimum && values[row] <= maximum ? 1 : 0;
    }
    return kept;
  }

  private int retainListed(CodeBitmap bitmap, long[] values, int[] selection, int count) {
    long minimum = range.minimum();
    long span = range.span();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += bitmap.count(KeyMinMax.offset(values[row], minimum, span));
    }
    return kept;
  }
}
