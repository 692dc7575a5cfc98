package io.ogive.storage.table;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.storage.index.SortedEntries;

/** Sorts rows for an index. Storage has no sort that spills, so a large change brings one. */
public interface EntrySorter {
  /** The entries of the live rows of {@code rows}, which may be only part of a table. */
  SortedEntries sort(StoredTable rows, IndexDefinition index);
}
