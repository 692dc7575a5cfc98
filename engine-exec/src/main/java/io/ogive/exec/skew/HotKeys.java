package io.ogive.exec.skew;

import com.google.common.math.IntMath;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the rank of keys in a {@link HistogramFilter}. It never changes, so threads may share it.
 *
 * <p>Single values of any type are in a cuckoo table of fingerprints, which is read without a
 * branch. About one cold key in 100,000 passes for a hot one.
 */
public final class HotKeys {
  /** The rank of NULL, and of a key that the filter lacks. It is greater than any other. */
  public static final int COLD = 0xFFFF;

  /** The most that an entry takes: up to twice its share of the slots, and a range. */
  private static final int ENTRY_BYTES = 52;

  /** So sparse a table places every value within a few moves. */
  private static final int SLOTS_PER_ENTRY = 4;

  /** A value that is still homeless after so many moves stays cold. */
  private static final int MOST_MOVES = 32;

  /** A slot has a rank in its low half, and these bits of the value's hash. */
  private static final int FINGERPRINT = 0x7FFF0000;

  private final int size;
  private final int[] slots;

  // The ranges, by their low ends.
  private final long[] lows;
  private final long[] highs;
  private final int[] rangeRanks;

  /** Takes as many of the filter's hottest entries as fit in so many bytes. */
  public HotKeys(HistogramFilter filter, long mostBytes) {
    List<Bucket> entries = filter.entries();
    size = (int) Math.min(Math.min(entries.size(), COLD), Math.max(0, mostBytes) / ENTRY_BYTES);
    slots = new int[IntMath.ceilingPowerOfTwo(Math.max(1, size * SLOTS_PER_ENTRY))];
    Arrays.fill(slots, COLD);
    for (int rank = 0; rank < size; rank++) {
      if (entries.get(rank).isPoint()) {
        place(rank, entries);
      }
    }
    rangeRanks =
        IntStream.range(0, size)
            .filter(rank -> !entries.get(rank).isPoint())
            .boxed()
            .sorted(Comparator.comparing(rank -> (Long) entries.get(rank).low()))
            .mapToInt(Integer::intValue)
            .toArray();
    lows = Arrays.stream(rangeRanks).mapToLong(rank -> (Long) entries.get(rank).low()).toArray();
    highs = Arrays.stream(rangeRanks).mapToLong(rank -> (Long) entries.get(rank).high()).toArray();
  }

  private void place(int newRank, List<Bucket> entries) {
    int rank = newRank;
    int slot = -1;
    for (int move = 0; move < MOST_MOVES && rank != COLD; move++) {
      long hash = Hashing.ofValue(entries.get(rank).low());
      slot = firstSlot(hash) == slot ? secondSlot(hash) : firstSlot(hash);
      int displaced = slots[slot] & COLD;
      slots[slot] = ((int) hash & FINGERPRINT) | rank;
      rank = displaced;
    }
  }

  private int firstSlot(long hash) {
    return (int) (hash >>> 32) & (slots.length - 1);
  }

  private int secondSlot(long hash) {
    return (int) Long.rotateLeft(hash, 8) & (slots.length - 1);
  }

  /** The number of ranks, which start at 0 for the hottest. */
  public int size() {
    return size;
  }

  /** The memory to reserve for it. */
  public long bytes() {
    return (long) size * ENTRY_BYTES;
  }

  /**
   * Writes the rank of each of the first {@code rows} keys.
   *
   * @param hashes those of this one column, from {@link Hashing#hash(Vector, int, long[])}
   */
  public void rank(Vector keys, long[] hashes, int rows, int[] ranks) {
    rankValues(hashes, rows, ranks);
    if (lows.length > 0 && keys instanceof LongVector longs) {
      rankInRanges(longs.values(), rows, ranks);
    }
    long[] nulls = keys.nulls();
    for (int row = 0; nulls != null && row < rows; row++) {
      if (NullBits.get(nulls, row)) {
        ranks[row] = COLD;
      }
    }
  }

  private void rankValues(long[] hashes, int rows, int[] ranks) {
    for (int row = 0; row < rows; row++) {
      long hash = hashes[row];
      // Only the right fingerprint cancels, and leaves a number as small as a rank.
      int fingerprint = (int) hash & FINGERPRINT;
      int first = slots[firstSlot(hash)] ^ fingerprint;
      int second = slots[secondSlot(hash)] ^ fingerprint;
      ranks[row] = Math.min(Math.min(first, second), COLD);
    }
  }

  private void rankInRanges(long[] values, int rows, int[] ranks) {
    for (int row = 0; row < rows; row++) {
      long value = values[row];
      int range = 0;
      for (int remaining = lows.length; remaining > 1; remaining -= remaining >>> 1) {
        int middle = range + (remaining >>> 1);
        range = lows[middle] <= value ? middle : range;
      }
      if (value >= lows[range] && value <= highs[range]) {
        ranks[row] = Math.min(ranks[row], rangeRanks[range]);
      }
    }
  }
}
