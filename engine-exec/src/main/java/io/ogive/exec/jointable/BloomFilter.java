package io.ogive.exec.jointable;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.pair.NullKeys;
import io.ogive.exec.pipeline.KeyFilter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A blocked Bloom filter: a key sets four bits of one word, so a test reads memory once. */
final class BloomFilter implements KeyFilter {
  /** Sixteen bits a key, at which about one stranger in two hundred passes. */
  private static final int KEYS_PER_WORD = 4;

  /**
   * A filter over few keys gets this many words anyway: they fit the L1 cache, and pass fewer
   * strangers.
   */
  private static final int FEWEST_WORDS = 128;

  private final long[] words;
  private final @Nullable KeyRange range;

  /** An empty filter, with the range of its keys if that is known. */
  BloomFilter(long keys, @Nullable KeyRange range) {
    this.words = new long[Math.toIntExact(wordsFor(keys))];
    this.range = range;
  }

  static long wordsFor(long keys) {
    return Math.max(FEWEST_WORDS, keys / KEYS_PER_WORD);
  }

  /** Adds one column of some batches, from one thread and before the filter is shared. */
  void addAll(List<Batch> batches, int column) {
    for (Batch batch : batches) {
      long[] hashes = new long[batch.size()];
      Hashing.hash(batch.column(column), batch.size(), hashes);
      for (long hash : hashes) {
        words[word(hash)] |= bits(hash);
      }
    }
  }

  private int word(long hash) {
    return (int) (((hash >>> 32) * words.length) >>> 32);
  }

  private static long bits(long hash) {
    return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12) | 1L << (hash >>> 18);
  }

  /** 1 if the hash may be present, else 0. */
  private int count(long hash) {
    long missing = bits(hash) & ~words[word(hash)];
    return (int) (~(missing | -missing) >>> 63);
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
    int present = NullKeys.drop(keys, selection, count);
    return keys instanceof LongVector longs
        ? retainLongs(longs.values(), selection, present)
        : retainOthers(keys, selection, present);
  }

  private int retainLongs(long[] values, int[] selection, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += count(Hashing.ofLong(values[row]));
    }
    return kept;
  }

  private int retainOthers(Vector keys, int[] selection, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += count(hash(keys, row));
    }
    return kept;
  }

  private static long hash(Vector keys, int row) {
    if (keys instanceof TextVector text) {
      return Hashing.ofText(text.bytes(), text.start(row), text.end(row));
    }
    if (keys instanceof WideVector wide) {
      return Hashing.ofWide(wide.highAt(row), wide.low()[row]);
    }
    return Hashing.ofDouble(((DoubleVector) keys).values()[row]);
  }
}
