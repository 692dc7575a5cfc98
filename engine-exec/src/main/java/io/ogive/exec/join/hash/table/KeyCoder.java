package io.ogive.exec.join.hash.table;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.NullBits;
import org.jspecify.annotations.Nullable;

/**
 * Turns keys into longs that are not negative. Equal keys get equal codes. Safe for many threads.
 */
sealed interface KeyCoder permits PackingCoder, HashingCoder {
  /** The code of a key that can match nothing. */
  long NO_KEY = -1;

  /** Writes the code of each row of a batch of key columns, with {@code scratch} as work space. */
  void encode(Batch key, long[] codes, long[] scratch);

  /** Whether different keys get different codes. */
  boolean exact();

  /** No code is greater. */
  long largestCode();

  /** Overwrites the codes of the rows that are NULL. */
  static void replaceNulls(long @Nullable [] nulls, int rows, long[] codes, long replacement) {
    for (int row = 0; nulls != null && row < rows; row++) {
      if (NullBits.get(nulls, row)) {
        codes[row] = replacement;
      }
    }
  }
}
