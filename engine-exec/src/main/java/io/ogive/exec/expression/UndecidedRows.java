package io.ogive.exec.expression;

import io.ogive.core.expression.RowFilter;
import io.ogive.core.vector.Batch;
import io.ogive.exec.function.ResultBuffers;

/** The rows that no operand of an OR, and no condition of a CASE, has claimed yet. */
final class UndecidedRows {
  private final ResultBuffers remaining;
  private final ResultBuffers claimed;
  private int count;

  UndecidedRows(ExpressionMemory workspace) {
    remaining = workspace.take();
    claimed = workspace.take();
  }

  void reset(int[] selection, int rows) {
    count = rows;
    System.arraycopy(selection, 0, remaining.ints(rows), 0, rows);
  }

  int count() {
    return count;
  }

  int[] rows() {
    return remaining.ints(count);
  }

  /** Moves the rows that pass the filter to {@link #decided}, and returns how many they are. */
  int decide(RowFilter filter, Batch input) {
    int[] passed = claimed.ints(count);
    System.arraycopy(rows(), 0, passed, 0, count);
    int passedCount = filter.filter(input, passed, count);
    count = RowSets.subtract(rows(), count, passed, passedCount);
    return passedCount;
  }

  int[] decided() {
    return claimed.ints(0);
  }
}
