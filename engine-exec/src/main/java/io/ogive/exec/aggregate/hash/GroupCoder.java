package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reduces each key to one long, the same for equal keys. Integer columns are packed into bit
 * fields, whose widths the first batch decides. A key that does not fit them gets its hash instead,
 * so nothing is ever coded twice.
 */
final class GroupCoder {
  private int @Nullable [] widths;
  private boolean exact = true;
  private long[] codes = {};
  private long[] hashes = {};
  private long[] scratch = {};

  /** Whether different keys have so far had different codes for certain. */
  boolean exact() {
    return exact;
  }

  boolean hasBegun() {
    return widths != null;
  }

  /** The bits that these values need. */
  static int width(LongVector vector, int rows) {
    return Long.SIZE - Long.numberOfLeadingZeros(union(vector.values(), rows));
  }

  /** Whether every code is its key's hash, and so the same in any other table. */
  boolean hashesAll() {
    return widths != null && widths.length == 0;
  }

  /** The codes of the rows, valid until the next call and not to be written. */
  long[] encode(Batch keys) {
    if (widths == null) {
      widths = chooseWidths(keys);
    }
    int rows = keys.size();
    if (widths.length == 1 && keys.column(0).nulls() == null) {
      return ((LongVector) keys.column(0)).values();
    }
    if (codes.length < rows) {
      codes = new long[rows];
      hashes = new long[rows];
      scratch = new long[rows];
    }
    if (widths.length > 0 && pack(keys, widths)) {
      return codes;
    }
    exact = false;
    Hashing.hash(keys.columns(), rows, hashes, scratch);
    if (widths.length == 0) {
      return hashes;
    }
    for (int column = 0; column < widths.length; column++) {
      hashMisfits((LongVector) keys.column(column), excessMask(widths[column]), rows);
    }
    return codes;
  }

  /** Says whether every key fitted. The first column is the most significant. */
  private boolean pack(Batch keys, int[] fields) {
    boolean fitted = true;
    Arrays.fill(codes, 0, keys.size(), 0);
    for (int column = 0; column < fields.length; column++) {
      LongVector vector = (LongVector) keys.column(column);
      shiftIn(codes, vector.values(), fields[column], keys.size());
      fitted &=
          vector.nulls() == null
              && (union(vector.values(), keys.size()) & excessMask(fields[column])) == 0;
    }
    return fitted;
  }

  private static void shiftIn(long[] codes, long[] values, int width, int rows) {
    for (int i = 0; i < rows; i++) {
      codes[i] = codes[i] << width | values[i];
    }
  }

  private static long union(long[] values, int rows) {
    long bits = 0;
    for (int i = 0; i < rows; i++) {
      bits |= values[i];
    }
    return bits;
  }

  private void hashMisfits(LongVector vector, long excess, int rows) {
    for (int i = 0; i < rows; i++) {
      if ((vector.values()[i] & excess) != 0 || vector.isNull(i)) {
        codes[i] = hashes[i];
      }
    }
  }

  private static long excessMask(int width) {
    return width == Long.SIZE ? 0 : -1L << width;
  }

  /** What each column needs now plus an equal share of the rest; none if keys cannot be packed. */
  private static int[] chooseWidths(Batch keys) {
    int[] fields = new int[keys.columns().size()];
    int spare = Long.SIZE;
    for (int column = 0; column < fields.length; column++) {
      if (!(keys.column(column) instanceof LongVector vector)) {
        return new int[0];
      }
      fields[column] = width(vector, keys.size());
      spare -= fields[column];
    }
    int share = spare / fields.length;
    return spare < 0 ? new int[0] : Arrays.stream(fields).map(width -> width + share).toArray();
  }
}
