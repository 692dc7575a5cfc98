package io.ogive.exec.window;

import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the rows whose first argument is not NULL, so that no run of NULLs is walked twice. It
 * holds a bit for each row from the current partition on, and a running count for each word of
 * bits.
 */
final class RowsWithValues implements CountedRows {
  private static final int WORDS_PER_PIECE = WindowBuffer.PIECE_ROWS / Long.SIZE;

  private final WindowBuffer.Cursor cursor;
  private final Reservation memory;
  private long[] bits = {};

  /** For each word, the counted rows before it. */
  private long[] counts = {};

  private int words;
  private long total;

  // These count words from the first row.
  private long firstHeld;
  private long firstNeeded;

  RowsWithValues(WindowCallContext site) {
    this.cursor = site.buffer().cursor(List.of(site.argument(0)));
    this.memory = site.context().memory().newReservation();
  }

  @Override
  public void advance(WindowPositions rows) {
    firstNeeded = rows.partitionStarts()[0] / Long.SIZE;
    // The buffer may release this piece before the next call.
    readUpTo(rows.first() + rows.size());
  }

  @Override
  public long before(long position) {
    readUpTo(position);
    int word = (int) (position / Long.SIZE - firstHeld);
    return word == words
        ? total
        : counts[word] + Long.bitCount(bits[word] & ((1L << position) - 1));
  }

  @Override
  public long positionOf(long number) {
    int low = 0;
    for (int high = words - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (counts[middle] <= number) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    long word = bits[low];
    for (long skipped = counts[low]; skipped < number; skipped++) {
      word &= word - 1;
    }
    return (firstHeld + low) * Long.SIZE + Long.numberOfTrailingZeros(word);
  }

  private void readUpTo(long end) {
    while ((firstHeld + words) * Long.SIZE < end) {
      makeRoom();
      Batch piece = cursor.piece((firstHeld + words) / WORDS_PER_PIECE);
      long[] nulls = piece.column(0).nulls();
      for (int word = 0; word < WORDS_PER_PIECE; word++) {
        int rows = piece.size() - word * Long.SIZE;
        long present = rows <= 0 ? 0 : nulls == null ? -1 : ~nulls[word];
        bits[words] = rows >= Long.SIZE ? present : present & ((1L << rows) - 1);
        counts[words] = total;
        total += Long.bitCount(bits[words++]);
      }
    }
  }

  private void makeRoom() {
    if (words + WORDS_PER_PIECE > bits.length) {
      int dropped = (int) (firstNeeded - firstHeld);
      words -= dropped;
      firstHeld = firstNeeded;
      int capacity = 2 * (words + WORDS_PER_PIECE);
      memory.require(2L * Long.BYTES * capacity);
      bits = Arrays.copyOfRange(bits, dropped, dropped + capacity);
      counts = Arrays.copyOfRange(counts, dropped, dropped + capacity);
    }
  }
}
