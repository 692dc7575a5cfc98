package io.ogive.storage.buffer;

import java.util.concurrent.atomic.LongAdder;

/** Counts the page requests of one reader, such as an operator. Safe for many threads. */
public final class PageCounters {
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();
  private final boolean countsHits;

  public PageCounters() {
    this(true);
  }

  /** Hits are many, and workers slow each other by counting them, so they can be left out. */
  public PageCounters(boolean countsHits) {
    this.countsHits = countsHits;
  }

  void countHit() {
    if (countsHits) {
      hits.increment();
    }
  }

  void countMiss() {
    misses.increment();
  }

  /** Requests that found the page in the pool. */
  public long hits() {
    return hits.sum();
  }

  /** Requests that read the page from its file. */
  public long misses() {
    return misses.sum();
  }
}
