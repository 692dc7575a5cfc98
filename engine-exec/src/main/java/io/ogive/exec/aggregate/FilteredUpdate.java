package io.ogive.exec.aggregate;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import java.util.List;

/** Passes on the rows for which the column of a FILTER clause is true. */
final class FilteredUpdate implements AccumulatorUpdate {
  private final int filterColumn;
  private final AccumulatorUpdate update;
  private final List<Gatherer> gatherers;
  private int[] selection = {};
  private int[] selectedGroups = {};

  FilteredUpdate(int filterColumn, int columns, AccumulatorUpdate update) {
    this.filterColumn = filterColumn;
    this.update = update;
    this.gatherers = Gatherer.forColumns(columns);
  }

  @Override
  public void apply(List<Accumulator> accumulators, int[] groups, Batch rows) {
    if (selection.length < rows.size()) {
      selection = new int[rows.size()];
      selectedGroups = new int[rows.size()];
    }
    LongVector filter = (LongVector) rows.column(filterColumn);
    long[] values = filter.values();
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      selection[count] = row;
      selectedGroups[count] = groups[row];
      count += filter.isNull(row) ? 0 : (int) values[row];
    }
    update.apply(accumulators, selectedGroups, Gatherer.gather(gatherers, rows, selection, count));
  }
}
