package io.ogive.storage.index;

import io.ogive.core.vector.Batch;
import org.jspecify.annotations.Nullable;

/** Rows for an index: the key's columns and a BIGINT row id, sorted by all of these, NULLs last. */
public interface SortedEntries extends AutoCloseable {
  /** The next rows, valid until the next call, or null after the last. */
  @Nullable Batch next();

  @Override
  void close();
}
