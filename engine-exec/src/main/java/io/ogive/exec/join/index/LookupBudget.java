package io.ogive.exec.join.index;

import io.ogive.core.plan.IndexJoin;
import io.ogive.storage.buffer.PageCounters;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Counts an index join's work against its guard. It reads no clock, so neither a cold compiler nor
 * a busy machine makes a join give up. Safe for many threads.
 */
final class LookupBudget {
  private final IndexJoin.@Nullable Guard guard;
  private final PageCounters pages;
  private final long earlierReads;
  private final LongAdder lookups = new LongAdder();
  private final LongAdder fetchedRows = new LongAdder();
  private final LongAdder skippedRows = new LongAdder();

  LookupBudget(IndexJoin.@Nullable Guard guard, PageCounters pages) {
    this.guard = guard;
    this.pages = pages;
    this.earlierReads = pages.misses();
  }

  void addLookups(long count) {
    lookups.add(count);
  }

  void addFetchedRows(long count) {
    fetchedRows.add(count);
  }

  void addSkippedRows(long count) {
    skippedRows.add(count);
  }

  long lookups() {
    return lookups.sum();
  }

  /** Once true, it stays so. */
  boolean isOverBudget() {
    return guard != null
        && guard.lookup() * (double) lookups.sum()
                + guard.fetchedRow() * (double) fetchedRows.sum()
                + guard.skippedRow() * (double) skippedRows.sum()
                + guard.pageRead() * (double) (pages.misses() - earlierReads)
            > guard.budget();
  }
}
