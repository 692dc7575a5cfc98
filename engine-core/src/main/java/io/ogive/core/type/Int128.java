package io.ogive.core.type;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Arithmetic on 128-bit two's complement integers, each passed as its high and low half. Sums and
 * products wrap, and their low half is the plain sum or product of the low halves.
 */
public final class Int128 {
  private static final BigInteger[] POWERS_OF_TEN =
      IntStream.rangeClosed(0, Type.MAX_DECIMAL_PRECISION)
          .mapToObj(BigInteger.TEN::pow)
          .toArray(BigInteger[]::new);
  private static final long[] POWER_HIGHS =
      Arrays.stream(POWERS_OF_TEN).mapToLong(Int128::high).toArray();
  private static final long[] POWER_LOWS =
      Arrays.stream(POWERS_OF_TEN).mapToLong(BigInteger::longValue).toArray();

  private Int128() {}

  public static long high(BigInteger value) {
    return value.shiftRight(Long.SIZE).longValue();
  }

  public static boolean fitsLong(long high, long low) {
    return high == low >> 63;
  }

  public static int compare(long leftHigh, long leftLow, long rightHigh, long rightLow) {
    return leftHigh == rightHigh
        ? Long.compareUnsigned(leftLow, rightLow)
        : Long.compare(leftHigh, rightHigh);
  }

  /** The high half of a sum. */
  public static long addHigh(long leftHigh, long leftLow, long rightHigh, long rightLow) {
    long carry = ((leftLow & rightLow) | ((leftLow | rightLow) & ~(leftLow + rightLow))) >>> 63;
    return leftHigh + rightHigh + carry;
  }

  /** The high half of a negation. */
  public static long negateHigh(long high, long low) {
    return low == 0 ? -high : ~high;
  }

  /** The high half of a product. */
  public static long multiplyHigh(long leftHigh, long leftLow, long rightHigh, long rightLow) {
    long unsigned =
        Math.multiplyHigh(leftLow, rightLow)
            + ((leftLow >> 63) & rightLow)
            + ((rightLow >> 63) & leftLow);
    return unsigned + leftHigh * rightLow + leftLow * rightHigh;
  }

  /** The high half of 10 to a power from 0 to 38. */
  public static long powerOfTenHigh(int exponent) {
    return POWER_HIGHS[exponent];
  }

  /** The low half of 10 to a power from 0 to 38, which up to 18 is all of it. */
  public static long powerOfTenLow(int exponent) {
    return POWER_LOWS[exponent];
  }

  /** Whether the value has at most so many decimal digits. */
  public static boolean fitsPrecision(long high, long low, int precision) {
    long magnitudeHigh = high < 0 ? negateHigh(high, low) : high;
    long magnitudeLow = high < 0 ? -low : low;
    return magnitudeHigh >= 0
        && compare(magnitudeHigh, magnitudeLow, POWER_HIGHS[precision], POWER_LOWS[precision]) < 0;
  }

  /** The value to within a few units in the last place. */
  public static double approximate(long high, long low) {
    // Read as signed, a low half with its top bit set lends one to the high half.
    return ((double) high + (double) (low >>> 63)) * 0x1p64 + (double) low;
  }
}
