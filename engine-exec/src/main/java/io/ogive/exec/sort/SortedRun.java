package io.ogive.exec.sort;

import io.ogive.exec.pipeline.Operator;

/** Rows in order, in memory or on disk, which can be read any number of times until closed. */
public sealed interface SortedRun extends AutoCloseable permits MemoryRun, DiskRun {
  long rows();

  /** Starts at the first row. The caller reserves {@link #readerBytes}. */
  Operator read();

  /** The memory that each reader holds. */
  long readerBytes();

  @Override
  void close();
}
