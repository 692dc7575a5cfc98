package io.ogive.core.statistics;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import io.ogive.core.vector.NullBits;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a distinct-count sketch. The sketch takes from a hash only a register, named by the leading
 * bits, and the number of zeros that follow. Nearly every such pair has come before, and one bit
 * that says so is several times cheaper than the sketch's own update.
 */
final class DistinctCounter {
  /** 8 KiB of registers, for a standard error of 0.85%. */
  static final int PRECISION = 13;

  private final int precision;
  private final UltraLogLog sketch;

  /** Per register, a bit for each count of zeros below 16 that it has been given. */
  private final char[] given;

  DistinctCounter(int precision) {
    this.precision = precision;
    this.sketch = UltraLogLog.create(precision);
    this.given = new char[1 << precision];
  }

  /** The registers, their bits, and the copy that the statistics keep. */
  static long memoryBytes(int precision) {
    return (2L * Byte.BYTES + Character.BYTES) << precision;
  }

  /** Three standard errors, as a share of the count. */
  double tolerance() {
    return 0.025 * Math.sqrt(1 << (PRECISION - precision));
  }

  /** Adds the rows that are not NULL. */
  void add(long[] hashes, long @Nullable [] nulls, int rows) {
    char[] bits = given;
    for (int row = 0; row < rows; row++) {
      if (NullBits.get(nulls, row)) {
        continue;
      }
      long hash = hashes[row];
      int register = (int) (hash >>> (Long.SIZE - precision));
      long bit = 1L << Long.numberOfLeadingZeros((hash << precision) | 1);
      if ((bits[register] & bit) == 0) {
        bits[register] = (char) (bits[register] | bit);
        sketch.add(hash);
      }
    }
  }

  void merge(DistinctCounter other) {
    sketch.add(other.sketch);
  }

  /** A copy of the sketch as it stands. */
  UltraLogLog sketch() {
    return sketch.copy();
  }
}
