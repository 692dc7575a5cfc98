package io.ogive.exec.join.hash.table;

import com.google.common.math.LongMath;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** The least and greatest value of an integer key column. */
record KeyMinMax(long minimum, long maximum) {
  private static final KeyMinMax EMPTY = new KeyMinMax(Long.MAX_VALUE, Long.MIN_VALUE);

  /** The range of one column of the build side; just 0 if it has no value. */
  static KeyMinMax of(BuildRows rows, int column) {
    AtomicReference<KeyMinMax> all = new AtomicReference<>(EMPTY);
    rows.forEachRun(
        run -> {
          KeyMinMax range = EMPTY;
          for (Batch chunk : run.chunks()) {
            range = range.union(of((LongVector) chunk.column(column), chunk.size()));
          }
          all.accumulateAndGet(range, KeyMinMax::union);
        });
    KeyMinMax range = Objects.requireNonNull(all.get());
    return range.equals(EMPTY) ? new KeyMinMax(0, 0) : range;
  }

  private static KeyMinMax of(LongVector vector, int rows) {
    long[] values = vector.values();
    long[] nulls = vector.nulls();
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int row = 0; row < rows; row++) {
      if (!NullBits.get(nulls, row)) {
        least = Math.min(least, values[row]);
        greatest = Math.max(greatest, values[row]);
      }
    }
    return new KeyMinMax(least, greatest);
  }

  private KeyMinMax union(KeyMinMax other) {
    return new KeyMinMax(Math.min(minimum, other.minimum), Math.max(maximum, other.maximum));
  }

  /** How far the maximum is above the minimum, or {@link Long#MAX_VALUE} if further. */
  long span() {
    return LongMath.saturatedSubtract(maximum, minimum);
  }

  /** Writes the {@link #offset} of each row. The span must be less than the greatest long. */
  void writeOffsets(LongVector vector, int rows, long[] offsets, long forNull) {
    long[] values = vector.values();
    long span = span();
    for (int row = 0; row < rows; row++) {
      offsets[row] = offset(values[row], minimum, span);
    }
    KeyCoder.replaceNulls(vector.nulls(), rows, offsets, forNull);
  }

  /** How far a value is above the minimum, or -1 if it is outside a range of this span. */
  static long offset(long value, long minimum, long span) {
    long offset = value - minimum;
    return offset | ((offset | (span - offset)) >> 63);
  }
}
