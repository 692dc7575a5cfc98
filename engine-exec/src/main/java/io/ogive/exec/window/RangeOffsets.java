package io.ogive.exec.window;

import com.google.common.math.LongMath;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Zone;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The ways to add an offset to keys. A sum beyond the key's type is no error: no row has it. */
final class RangeOffsets {
  private RangeOffsets() {}

  /** Keys of any layout but text as 128-bit integers in the same order. */
  static WideVector ordered(Vector keys, int rows) {
    if (keys instanceof WideVector wide) {
      return wide;
    }
    if (keys instanceof LongVector longs) {
      return new WideVector(longs.values(), null, keys.nulls());
    }
    double[] values = ((DoubleVector) keys).values();
    long[] words = new long[rows];
    for (int row = 0; row < rows; row++) {
      // Adding zero makes the two zeros one.
      long bits = Double.doubleToLongBits(values[row] + 0.0);
      words[row] = bits ^ ((bits >> 63) >>> 1);
    }
    return new WideVector(words, null, keys.nulls());
  }

  static RangeEdge.Shift exact(BigInteger amount) {
    BigInteger most = BigInteger.ONE.shiftLeft(2 * Long.SIZE - 1).subtract(BigInteger.ONE);
    BigInteger bounded = amount.min(most).max(most.negate());
    long addedHigh = Int128.high(bounded);
    long addedLow = bounded.longValue();
    return (vector, rows) -> {
      WideVector keys = ordered(vector, rows);
      long[] low = new long[rows];
      long[] high = new long[rows];
      for (int row = 0; row < rows; row++) {
        long before = keys.highAt(row);
        long after = Int128.addHigh(before, keys.low()[row], addedHigh, addedLow);
        boolean overflowed = ((before ^ after) & (addedHigh ^ after)) < 0;
        low[row] = keys.low()[row] + addedLow;
        high[row] = overflowed ? Long.MAX_VALUE ^ (addedHigh >> 63) : after;
      }
      return new WideVector(low, high, keys.nulls());
    };
  }

  /** An infinite key less an infinite offset leaves out no number, as in PostgreSQL. */
  static RangeEdge.Shift floating(double amount, boolean upper) {
    double limitless = upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    return (vector, rows) -> {
      double[] keys = ((DoubleVector) vector).values();
      double[] sums = new double[rows];
      for (int row = 0; row < rows; row++) {
        double sum = keys[row] + amount;
        sums[row] = Double.isNaN(sum) && !Double.isNaN(keys[row]) ? limitless : sum;
      }
      return ordered(new DoubleVector(sums, vector.nulls()), rows);
    };
  }

  /** Moves dates, timestamps or instants, whose unit has so many microseconds, by an interval. */
  static RangeEdge.Shift onCalendar(Interval amount, Zone zone, long unit, boolean upper) {
    RoundingMode intoFrame = upper ? RoundingMode.FLOOR : RoundingMode.CEILING;
    return (vector, rows) -> {
      long[] keys = ((LongVector) vector).values();
      long[] sums = new long[rows];
      for (int row = 0; row < rows; row++) {
        sums[row] =
            vector.isNull(row)
                ? 0
                : LongMath.divide(amount.addTo(keys[row] * unit, zone), unit, intoFrame);
      }
      return new WideVector(sums, null, vector.nulls());
    };
  }
}
