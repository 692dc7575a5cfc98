package io.ogive.exec.join.partitioned;

import io.ogive.exec.memory.Reservation;

/**
 * Whether each row that was replicated to several partitions has found a match in any of them. A
 * row's tag is its number here together with the number of its copies. Safe for many threads.
 */
final class ReplicaMatches implements AutoCloseable {
  /** The tag of a row that has gone to one partition only. */
  static final long UNCOPIED = 0;

  /** The difference between the tags of consecutive rows; more than any number of copies. */
  static final int TAG_STEP = 256;

  /** Keeps the entries within what an int can index. */
  private static final int MOST_ROWS = 1 << 30;

  private final Reservation memory;
  private int rows;

  /**
   * Like a tag, an entry has a count of copies in its low part, under their greatest match mark.
   */
  private short[] entries = {};

  ReplicaMatches(Reservation memory) {
    this.memory = memory;
  }

  /** Enters rows, and returns the tag of the first, or {@link #UNCOPIED} if memory is refused. */
  synchronized long tryEnter(int count, int copies) {
    if (rows > MOST_ROWS || !memory.tryResize((long) (rows + count) * Short.BYTES)) {
      return UNCOPIED;
    }
    long first = (long) rows * TAG_STEP + copies;
    rows += count;
    return first;
  }

  /** Ends the entering of rows. */
  synchronized void open() {
    entries = new short[rows];
  }

  /** Reports a copy, and says whether it is the first of its row. */
  synchronized boolean reportFirst(long tag) {
    return entries[(int) (tag / TAG_STEP)]++ == 0;
  }

  /**
   * Reports a copy's match mark, which is not negative.
   *
   * @return the greatest match mark of the row if all its copies have now been reported, or else -1
   */
  synchronized int reportLast(long tag, int matchMark) {
    int row = (int) (tag / TAG_STEP);
    int reported = entries[row] % TAG_STEP + 1;
    int greatest = Math.max(matchMark, entries[row] / TAG_STEP);
    entries[row] = (short) (greatest * TAG_STEP + reported);
    return reported == tag % TAG_STEP ? greatest : -1;
  }

  @Override
  public synchronized void close() {
    entries = new short[0];
    memory.close();
  }
}
