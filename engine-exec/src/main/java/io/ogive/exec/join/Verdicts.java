package io.ogive.exec.join;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each row of a probe batch, the three-valued OR of its pairs so far. The values are ordered so
 * that OR is the maximum.
 */
public final class Verdicts {
  public static final byte FALSE = 0;
  static final byte UNKNOWN = 1;
  public static final byte TRUE = 2;

  private final byte[] values = new byte[Batch.MAX_ROWS];
  private final long[] nulls = NullBits.allocate(Batch.MAX_ROWS);
  private long[] booleans = {};
  private int size;

  public void reset(int rows) {
    size = rows;
    Arrays.fill(values, 0, rows, FALSE);
  }

  public boolean isTrue(int row) {
    return values[row] == TRUE;
  }

  public void setTrue(int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      values[rows[i]] = TRUE;
    }
  }

  /** ORs element {@code i} of a BOOLEAN vector into the verdict of {@code rows[i]}. */
  void or(LongVector outcomes, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      int outcome = outcomes.isNull(i) ? UNKNOWN : (int) outcomes.values()[i] * TRUE;
      values[rows[i]] = (byte) Math.max(values[rows[i]], outcome);
    }
  }

  /** ORs NULL into every verdict. */
  public void doubtAll() {
    for (int row = 0; row < size; row++) {
      values[row] = (byte) Math.max(values[row], UNKNOWN);
    }
  }

  /** ORs NULL into the verdicts of the rows whose bit is set. */
  public void doubt(long @Nullable [] bits) {
    for (int row = 0; bits != null && row < size; row++) {
      if (NullBits.get(bits, row)) {
        values[row] = (byte) Math.max(values[row], UNKNOWN);
      }
    }
  }

  /** Lists the rows that have this verdict, and returns how many they are. */
  public int select(byte verdict, int[] selection) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      selection[count] = row;
      count += ((values[row] ^ verdict) - 1) >>> 31;
    }
    return count;
  }

  /** The verdicts as a BOOLEAN vector, valid until the next call. */
  public LongVector toVector() {
    if (booleans.length < size) {
      booleans = new long[Math.min(Batch.MAX_ROWS, 4 * size)];
    }
    Arrays.fill(nulls, 0);
    boolean anyUnknown = false;
    for (int row = 0; row < size; row++) {
      booleans[row] = values[row] / TRUE;
      if (values[row] == UNKNOWN) {
        NullBits.set(nulls, row);
        anyUnknown = true;
      }
    }
    return new LongVector(booleans, anyUnknown ? nulls : null);
  }
}
