package io.ogive.exec.sms;

import io.ogive.core.vector.Batch;
import io.ogive.exec.join.Pairs;
import java.util.Arrays;

/**
 * The hashed ripple join of one run. Each side has a table that grows with it, and each new row
 * looks into the other side's before it enters its own, so every pair is found once.
 */
final class Ripple {
  private final Table left = new Table();
  private final Table right = new Table();

  /** The entry at which the row that is being looked up goes on, or 0 between rows. */
  private int entry;

  /** Shows the rows of the run as they now are. Those shown before must still be the first. */
  void extend(Batch leftRows, Batch rightRows) {
    left.show(leftRows);
    right.show(rightRows);
  }

  /** Lists more pairs with equal hashes, and says whether there were any. */
  boolean next(Pairs pairs) {
    pairs.count = probe(left, right, pairs.left, pairs.right, 0);
    if (left.entered == left.size) {
      pairs.count = probe(right, left, pairs.right, pairs.left, pairs.count);
    }
    return pairs.count > 0;
  }

  int countLeft(long hash) {
    return left.count(hash);
  }

  int countRight(long hash) {
    return right.count(hash);
  }

  private int probe(Table own, Table other, int[] ownRows, int[] otherRows, int listed) {
    int count = listed;
    int row = own.entered;
    for (; row < own.size; row++) {
      long hash = own.hashes[row];
      int at = entry != 0 ? entry : other.heads[other.bucket(hash)];
      for (; at != 0 && count < Batch.MAX_ROWS; at = other.links[at - 1]) {
        ownRows[count] = row;
        otherRows[count] = at - 1;
        count += other.hashes[at - 1] == hash ? 1 : 0;
      }
      entry = at;
      if (at != 0) {
        break;
      }
    }
    own.enterUpTo(row);
    return count;
  }

  /** Chains of rows. An entry is a row's number plus one, and 0 ends a chain. */
  private static final class Table {
    private long[] hashes = {};
    private int[] heads = new int[1];
    private int[] links = {};
    private int size;
    private int entered;

    void show(Batch rows) {
      hashes = HashedShape.hashes(rows);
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

    int bucket(long hash) {
      return (int) hash & (heads.length - 1);
    }

    void enterUpTo(int end) {
      for (int row = entered; row < end; row++) {
        int bucket = bucket(hashes[row]);
        links[row] = heads[bucket];
        heads[bucket] = row + 1;
      }
      entered = end;
    }

    int count(long hash) {
      int count = 0;
      for (int at = heads[bucket(hash)]; at != 0; at = links[at - 1]) {
        count += hashes[at - 1] == hash ? 1 : 0;
      }
      return count;
    }
  }
}
