package io.ogive.storage.buffer;

/** What a reader expects of a page that it unpins. Pages are evicted in this order. */
public enum PageHint {
  /** Not needed again soon: part of a spill file, or of a scan larger than the pool. */
  HATED,
  NORMAL,
  /** Needed again: an index node, or a page inside a join's filter. */
  LOVED
}
