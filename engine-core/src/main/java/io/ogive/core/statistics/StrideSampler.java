package io.ogive.core.statistics;

import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;

/**
 * Draws one row from each stride of a vector, and hashes it. The place is chosen anew in every
 * stride, since evenly spaced rows would all meet the same phase of periodic data. It is a pass of
 * its own so that its loads overlap, which the unpredictable branches of counting would prevent.
 */
final class StrideSampler {
  private int[] rows = {};
  private long[] hashes = {};

  /** Draws with a stride that is a power of two, and returns how many of the rows are not NULL. */
  int draw(Vector vector, int size, int stride, long random) {
    if (rows.length < size) {
      rows = new int[size];
      hashes = new long[size];
    }
    long[] nulls = vector.nulls();
    int count = 0;
    for (int first = 0; first < size; first += stride) {
      int row = stride == 1 ? first : first + ((int) Hashing.ofLong(random + first) & (stride - 1));
      if (row < size && !NullBits.get(nulls, row)) {
        rows[count] = row;
        hashes[count++] = Hashing.ofRow(vector, row);
      }
    }
    return count;
  }

  int row(int draw) {
    return rows[draw];
  }

  long hash(int draw) {
    return hashes[draw];
  }
}
