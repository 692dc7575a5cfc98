package io.ogive.exec.scan;

import io.ogive.core.vector.Batch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One worker's use of the runtime filters. They are optional, so it runs first those that it has
 * seen reject the most, and rests those that reject too little to repay their cost.
 */
final class ScanRuntimeFilters {
  /** The rows on which a filter is judged: several chunks, for keys often come in clusters. */
  private static final int TRIAL_ROWS = 4 * Batch.MAX_ROWS;

  /** A test costs about a third of the probe that it saves, so it must reject about that share. */
  private static final double HIGHEST_USEFUL_PASS_RATE = 0.7;

  /** A rested filter is tried again after this many chunks, in case the data has changed. */
  private static final int RESTING_CHUNKS = 64;

  private final List<FilterStats> filterStats = new ArrayList<>();

  ScanRuntimeFilters(List<ColumnRuntimeFilter> columnFilters) {
    columnFilters.forEach(runtimeFilter -> filterStats.add(new FilterStats(runtimeFilter)));
  }

  void apply(ChunkSelection rows) {
    boolean judged = false;
    for (FilterStats stats : filterStats) {
      if (rows.count() > 0) {
        judged |= stats.apply(rows);
      }
    }
    if (judged) {
      filterStats.sort(Comparator.comparingDouble(stats -> stats.passRate));
    }
  }

  private static final class FilterStats {
    private final ColumnRuntimeFilter runtimeFilter;
    private double passRate;
    private int tested;
    private int passed;
    private int resting;

    FilterStats(ColumnRuntimeFilter runtimeFilter) {
      this.runtimeFilter = runtimeFilter;
    }

    /** Returns whether the pass rate was measured anew. */
    boolean apply(ChunkSelection rows) {
      if (resting > 0) {
        resting--;
        return false;
      }
      tested += rows.count();
      rows.keep(runtimeFilter.column(), runtimeFilter.filter());
      passed += rows.count();
      if (tested < TRIAL_ROWS) {
        return false;
      }
      passRate = (double) passed / tested;
      resting = passRate > HIGHEST_USEFUL_PASS_RATE ? RESTING_CHUNKS : 0;
      tested = 0;
      passed = 0;
      return true;
    }
  }
}
