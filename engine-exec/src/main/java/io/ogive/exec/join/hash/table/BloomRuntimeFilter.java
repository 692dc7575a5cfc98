package io.ogive.exec.join.hash.table;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BloomFilter;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.NullKeyFilter;
import io.ogive.exec.pipeline.RuntimeFilter;
import org.jspecify.annotations.Nullable;

/** Passes the keys whose hashes are in a Bloom filter. */
final class BloomRuntimeFilter implements RuntimeFilter {
  /** Sixteen bits a key, at which about one stranger in two hundred passes. */
  private static final int KEYS_PER_WORD = 4;

  /**
   * A filter over few keys gets this many words anyway: they fit the L1 cache, and pass fewer
   * strangers.
   */
  private static final int FEWEST_WORDS = 128;

  private final BloomFilter present;
  private final @Nullable KeyMinMax range;
  private long[] hashes = {};

  /** An empty filter, with the range of its keys if that is known. */
  BloomRuntimeFilter(long keys, @Nullable KeyMinMax range) {
    this.present = new BloomFilter(Math.toIntExact(wordsFor(keys)));
    this.range = range;
  }

  static long wordsFor(long keys) {
    return Math.max(FEWEST_WORDS, keys / KEYS_PER_WORD);
  }

  /** Adds one column of a batch, from one thread and before the filter is shared. */
  void add(Batch batch, int column) {
    if (hashes.length < batch.size()) {
      hashes = new long[batch.size()];
    }
    Hashing.hash(batch.column(column), batch.size(), hashes);
    for (int row = 0; row < batch.size(); row++) {
      present.add(hashes[row]);
    }
  }

  @Override
  public @Nullable Long minimum() {
    return range == null ? null : range.minimum();
  }

  @Override
  public @Nullable Long maximum() {
    return range == null ? null : range.maximum();
  }

  @Override
  public int filter(Vector keys, int[] selection, int count) {
    int notNull = NullKeyFilter.drop(keys, selection, count);
    return keys instanceof LongVector longs
        ? retainLongs(longs.values(), selection, notNull)
        : retainOthers(keys, selection, notNull);
  }

  private int retainLongs(long[] values, int[] selection, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += present.count(Hashing.ofLong(values[row]));
    }
    return kept;
  }

  private int retainOthers(Vector keys, int[] selection, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += present.count(Hashing.ofRow(keys, row));
    }
    return kept;
  }
}
