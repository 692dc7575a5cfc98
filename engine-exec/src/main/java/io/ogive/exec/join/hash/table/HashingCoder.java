package io.ogive.exec.join.hash.table;

import io.ogive.core.join.JoinKey;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import java.util.List;

/** Codes keys of any layout by their hash. */
record HashingCoder(List<JoinKey> keys) implements KeyCoder {
  @Override
  public void encode(Batch key, long[] codes, long[] scratch) {
    int rows = key.size();
    Hashing.hash(key.columns(), rows, codes, scratch);
    for (int row = 0; row < rows; row++) {
      codes[row] >>>= 1;
    }
    for (int column = 0; column < keys.size(); column++) {
      if (!keys.get(column).nullsMatch()) {
        KeyCoder.replaceNulls(key.column(column).nulls(), rows, codes, NO_KEY);
      }
    }
  }

  @Override
  public boolean exact() {
    return false;
  }

  @Override
  public long largestCode() {
    return Long.MAX_VALUE;
  }
}
