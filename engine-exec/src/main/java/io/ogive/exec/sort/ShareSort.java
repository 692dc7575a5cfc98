package io.ogive.exec.sort;

import io.ogive.exec.pipeline.Operator;

/** A sort whose rows are divided into shares, each of which is in order. */
public interface ShareSort extends AutoCloseable {
  /**
   * Takes in all rows, and returns their number.
   *
   * @param mostResidentBytes rows that take more go to disk, even if their memory was granted
   */
  long sort(long mostResidentBytes);

  /** The rows of a share, which can be read once. */
  Operator share(int share);

  @Override
  void close();
}
