package io.ogive.exec.join.hash.table;

import com.google.common.math.LongMath;
import io.ogive.core.join.JoinKey;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Codes integer keys as the digits of one number. A digit is a value's offset in the build side's
 * range, and a NULL that can match is the digit after the last.
 */
record PackingCoder(List<JoinKey> keys, List<KeyMinMax> ranges, long largestCode)
    implements KeyCoder {
  /** Null if the number does not fit a long. */
  static @Nullable PackingCoder tryCreate(List<JoinKey> keys, List<KeyMinMax> ranges) {
    long codes = 1;
    for (int column = 0; column < keys.size(); column++) {
      codes = LongMath.saturatedMultiply(codes, radix(keys.get(column), ranges.get(column)));
    }
    return codes == Long.MAX_VALUE ? null : new PackingCoder(keys, ranges, codes - 1);
  }

  private static long radix(JoinKey key, KeyMinMax range) {
    return LongMath.saturatedAdd(range.span(), key.nullsMatch() ? 2 : 1);
  }

  @Override
  public void encode(Batch key, long[] codes, long[] scratch) {
    if (keys.isEmpty()) {
      Arrays.fill(codes, 0, key.size(), 0);
      return;
    }
    writeDigits(key, 0, codes);
    for (int column = 1; column < keys.size(); column++) {
      writeDigits(key, column, scratch);
      appendDigits(codes, scratch, radix(keys.get(column), ranges.get(column)), key.size());
    }
  }

  private void writeDigits(Batch key, int column, long[] digits) {
    KeyMinMax range = ranges.get(column);
    long nullDigit = keys.get(column).nullsMatch() ? range.span() + 1 : NO_KEY;
    range.writeOffsets((LongVector) key.column(column), key.size(), digits, nullDigit);
  }

  private static void appendDigits(long[] codes, long[] digits, long radix, int rows) {
    for (int row = 0; row < rows; row++) {
      codes[row] = (codes[row] * radix + digits[row]) | ((codes[row] | digits[row]) >> 63);
    }
  }

  @Override
  public boolean exact() {
    return true;
  }
}
