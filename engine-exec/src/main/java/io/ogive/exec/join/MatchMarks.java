package io.ogive.exec.join;

import io.ogive.core.join.JoinType;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.Arrays;

/**
 * For each row of a probe batch, the three-valued OR of its pairs so far. The values are ordered so
 * that OR is the maximum.
 */
public final class MatchMarks {
  private static final byte FALSE = 0;
  private static final byte UNKNOWN = 1;
  private static final byte TRUE = 2;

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

  public boolean isFalse(int row) {
    return values[row] == FALSE;
  }

  public void setTrue(int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      values[rows[i]] = TRUE;
    }
  }

  /** ORs element {@code i} of a BOOLEAN vector into the match mark of {@code rows[i]}. */
  public void or(LongVector outcomes, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      int outcome = outcomes.isNull(i) ? UNKNOWN : (int) outcomes.values()[i] * TRUE;
      values[rows[i]] = (byte) Math.max(values[rows[i]], outcome);
    }
  }

  /** An IN that finds no equal value is NULL if it compared with a NULL on either side. */
  public void doubtMembership(Vector leftKey, boolean anyRightRow, boolean anyRightNull) {
    long[] leftNulls = leftKey.nulls();
    if (!anyRightNull && (!anyRightRow || leftNulls == null)) {
      return;
    }
    for (int row = 0; row < size; row++) {
      if (anyRightNull || NullBits.get(leftNulls, row)) {
        values[row] = (byte) Math.max(values[row], UNKNOWN);
      }
    }
  }

  /** Lists the rows that a join returns without a partner, and says how many they are. */
  public int selectLoneRows(JoinType type, int[] selection) {
    byte matchMark = type == JoinType.SEMI ? TRUE : FALSE;
    int count = 0;
    for (int row = 0; row < size; row++) {
      selection[count] = row;
      count += ((values[row] ^ matchMark) - 1) >>> 31;
    }
    return count;
  }

  /** The match marks as a BOOLEAN vector, valid until the next call. */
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
