package io.ogive.exec.join.sms;

import io.ogive.core.vector.Batch;
import java.util.Arrays;

/**
 * A hash table of one input's rows in a run, which grows with them. An entry of a chain is a row's
 * number plus one.
 */
final class HashChains {
  static final int END = 0;

  private long[] hashes = {};
  private int[] heads = new int[1];
  private int[] links = {};
  private int size;
  private int entered;

  /** Shows the rows as they now are. Those shown before must still be the first. */
  void show(Batch rows) {
    hashes = HashedJoinSpec.hashes(rows);
    size = rows.size();
    if (links.length < size) {
      links = Arrays.copyOf(links, size);
    }
    if (heads.length < size) {
      heads = new int[Integer.highestOneBit(size) * 2];
      int again = entered;
      entered = 0;
      enterUpTo(again);
    }
  }

  void clear() {
    Arrays.fill(heads, END);
    size = 0;
    entered = 0;
  }

  int size() {
    return size;
  }

  /** How many of the first rows are in the chains. */
  int entered() {
    return entered;
  }

  void enterAll() {
    enterUpTo(size);
  }

  void enterUpTo(int end) {
    for (int row = entered; row < end; row++) {
      int bucket = (int) hashes[row] & (heads.length - 1);
      links[row] = heads[bucket];
      heads[bucket] = row + 1;
    }
    entered = end;
  }

  long[] hashes() {
    return hashes;
  }

  long hash(int row) {
    return hashes[row];
  }

  /** The start of the chain that has all rows with this hash, and perhaps others. */
  int first(long hash) {
    return heads[(int) hash & (heads.length - 1)];
  }

  int next(int entry) {
    return links[entry - 1];
  }

  int count(long hash) {
    return count(hash, size);
  }

  /** The rows with this hash, up to a limit. */
  int count(long hash, int most) {
    int count = 0;
    for (int at = first(hash); at != END && count < most; at = next(at)) {
      count += hashes[at - 1] == hash ? 1 : 0;
    }
    return count;
  }
}
