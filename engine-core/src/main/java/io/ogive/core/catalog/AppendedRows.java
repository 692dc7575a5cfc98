package io.ogive.core.catalog;

import io.ogive.core.vector.Vector;

/** A sample of the rows that a table has gained since its statistics were built. */
public interface AppendedRows {
  /** About how many there are. The new versions of updated rows count. */
  double count();

  /** The rows in the sample, from one to a batch of them. */
  int sampled();

  /** Reads one column of the sample. Every column has the same rows. */
  Vector column(int ordinal);
}
