package io.ogive.exec.sort;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;

/** Rows in order, in memory or on disk, which can be read any number of times until closed. */
public sealed interface SortedRun extends AutoCloseable permits MemoryRun, DiskRun {
  /** Writes all of a batch's rows in the given order. */
  static SortedRun onDisk(Batch rows, int[] order, List<Type> types, OperatorContext context) {
    Operator sorted = new PermutedRows(rows, order, rows.size(), Gatherer.forColumns(types.size()));
    return DiskRun.write(sorted, RunSorter.ALL_ROWS, types, context);
  }

  long rows();

  /** Starts at the first row. The caller reserves {@link #readerBytes}. */
  Operator read();

  /** The memory that each reader holds. */
  long readerBytes();

  @Override
  void close();
}
