package io.ogive.exec.spill;

import io.ogive.core.histogram.Bucket;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.vector.BloomFilter;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Recognises the keys of a {@link HistogramFilter}. It never changes, so threads may share it.
 *
 * <p>Single values of any type are in a Bloom filter, because every row of a spilling join is
 * tested and that takes one load. No hot key is missed, and about one cold key in 25,000 passes for
 * a hot one.
 */
public final class HotKeys {
  /** A range's two ends take as much as a value's part of the Bloom filter. */
  private static final int WORDS_PER_ENTRY = 2;

  private static final int ENTRY_BYTES = WORDS_PER_ENTRY * Long.BYTES;

  private final List<Bucket> entries;
  private final int words;
  private final BloomFilter values;

  /** The ranges' low ends, ascending. */
  private final long[] lows;

  /** The greatest high end of each range and those before it, so that ranges may overlap. */
  private final long[] highs;

  private HotKeys(List<Bucket> entries, int words) {
    this.entries = entries;
    this.words = words;
    this.values = new BloomFilter(words);
    List<Bucket> ranges = new ArrayList<>();
    for (Bucket entry : entries) {
      if (entry.isPoint()) {
        values.add(Hashing.ofValue(entry.low()));
      } else {
        ranges.add(entry);
      }
    }
    ranges.sort(Comparator.comparing(range -> (Long) range.low()));
    this.lows = ranges.stream().mapToLong(range -> (Long) range.low()).toArray();
    this.highs = ranges.stream().mapToLong(range -> (Long) range.high()).toArray();
    for (int range = 1; range < highs.length; range++) {
      highs[range] = Math.max(highs[range], highs[range - 1]);
    }
  }

  /** As many of the filter's hottest entries as fit in so many bytes. */
  public static HotKeys of(HistogramFilter filter, long mostBytes) {
    int size = (int) Math.min(filter.entries().size(), mostBytes / ENTRY_BYTES);
    List<Bucket> entries = filter.entries().subList(0, size);
    int points = (int) entries.stream().filter(Bucket::isPoint).count();
    return new HotKeys(entries, Math.max(1, points * WORDS_PER_ENTRY));
  }

  /** Its Bloom filter has the same size, so no key that fails here can pass there. */
  public HotKeys hotterHalf() {
    return new HotKeys(entries.subList(0, entries.size() / 2), words);
  }

  /** How many keys are expected to pass. */
  public double expected() {
    return entries.stream().mapToDouble(Bucket::distinct).sum();
  }

  /** The memory to reserve for it. */
  public long bytes() {
    return (long) entries.size() * ENTRY_BYTES;
  }

  /**
   * Sets to -1 the mark of each of the first {@code rows} keys that is hot, and leaves the others.
   *
   * @param hashes those of this one column, from {@link Hashing#hash(Vector, int, long[])}
   */
  public void mark(Vector keys, long[] hashes, int rows, int[] marks) {
    for (int row = 0; row < rows; row++) {
      marks[row] |= -values.count(hashes[row]);
    }
    if (lows.length > 0 && keys instanceof LongVector longs) {
      markInRanges(longs, rows, marks);
    }
  }

  private void markInRanges(LongVector keys, int rows, int[] marks) {
    for (int row = 0; row < rows; row++) {
      long value = keys.values()[row];
      int range = 0;
      for (int remaining = lows.length; remaining > 1; remaining -= remaining >>> 1) {
        int middle = range + (remaining >>> 1);
        range = lows[middle] <= value ? middle : range;
      }
      if (value >= lows[range] && value <= highs[range] && !keys.isNull(row)) {
        marks[row] = -1;
      }
    }
  }
}
