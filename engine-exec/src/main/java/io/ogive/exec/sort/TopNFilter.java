package io.ogive.exec.sort;

import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.RuntimeFilter;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A runtime filter on a top-N's first key, which tightens as better rows are found. With it a scan
 * decodes the other columns only for the few rows that may still be among the first.
 */
final class TopNFilter implements RuntimeFilter {
  private final OrderKey key;

  /**
   * Enough rows have been found whose {@linkplain OrderKey#loadPrefixes prefix} is at most this.
   */
  private final AtomicLong bound = new AtomicLong(Long.MAX_VALUE);

  TopNFilter(OrderKey key) {
    this.key = key;
  }

  void tighten(long prefix) {
    bound.accumulateAndGet(prefix, Math::min);
  }

  @Override
  public boolean mayPassNull() {
    return true;
  }

  @Override
  public @Nullable Object minimum() {
    return null;
  }

  @Override
  public @Nullable Object maximum() {
    return null;
  }

  @Override
  public int filter(Vector keys, int[] selection, int count) {
    long greatest = bound.get();
    long[] prefixes = new long[count];
    key.loadPrefixes(keys, selection, 0, count, prefixes);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (prefixes[i] <= greatest) {
        selection[kept++] = selection[i];
      }
    }
    return kept;
  }
}
