package io.ogive.core.vector;

/**
 * A set of {@link Hashing hashes} that may claim a few more than it was given. A hash sets four
 * bits of one word, so a test reads memory once and has no branch. One thread fills it, and then
 * any may test.
 */
public final class BloomFilter {
  private final long[] words;

  public BloomFilter(int words) {
    this.words = new long[words];
  }

  public void add(long hash) {
    words[word(hash)] |= bits(hash);
  }

  /** 1 if the hash may be present, else 0. */
  public int count(long hash) {
    long missing = bits(hash) & ~words[word(hash)];
    return (int) (~(missing | -missing) >>> 63);
  }

  private int word(long hash) {
    return (int) (((hash >>> 32) * words.length) >>> 32);
  }

  private static long bits(long hash) {
    return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12) | 1L << (hash >>> 18);
  }
}
