package io.ogive.formats.parquet;

import io.ogive.core.vector.Vector;

/** Reads one column for one worker, row group after row group. */
interface FieldReader extends AutoCloseable {
  /** Moves to a row group, once all rows of the last one were read. */
  void start(int group);

  /** The most rows that can be read at once: at least one. The row group must have some left. */
  int available();

  /** The next rows, valid until this reader is next used. */
  Vector read(int rows);

  @Override
  void close();
}
