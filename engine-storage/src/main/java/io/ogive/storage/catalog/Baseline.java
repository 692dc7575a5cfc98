package io.ogive.storage.catalog;

import com.google.common.collect.ImmutableSortedMap;

/**
 * What a materialized view's rows were computed from. A table that has lost no row since then still
 * starts with the rows that it had, so a count for each is enough, and an append records nothing.
 *
 * @param rows for each table that the query reads, itself or through plain views, the rows that it
 *     had, by its name's key. Empty unless the baseline is intact.
 */
record Baseline(Kind kind, ImmutableSortedMap<String, Long> rows) {
  static final Baseline UNPOPULATED = new Baseline(Kind.UNPOPULATED, ImmutableSortedMap.of());
  static final Baseline LOST = new Baseline(Kind.LOST, ImmutableSortedMap.of());

  /** These names are part of the file format. */
  enum Kind {
    UNPOPULATED,
    INTACT,
    /** A row has been deleted or updated, or a plain view has another query. */
    LOST
  }
}
