package io.ogive.storage.column;

import io.ogive.core.type.Int128;

/**
 * Finds the small integers behind numbers that only look large: doubles that were decimals or
 * floats, and timestamps in whole seconds. Each test is that decoding gives back the very bits.
 */
final class ScaledNumbers {
  static final int NONE = -1;

  /** Integers of up to so many digits are exact as doubles, and so are these powers of ten. */
  private static final int MOST_DIGITS = 15;

  private static final double LIMIT = Int128.powerOfTenLow(MOST_DIGITS);

  private ScaledNumbers() {}

  /**
   * The fewest decimal places that all the doubles have, or {@link #NONE}.
   *
   * @param digits gets the numbers without their point
   */
  static int toDecimals(long[] bits, int count, long[] digits) {
    for (int scale = 0; scale <= MOST_DIGITS; scale++) {
      if (toDecimals(bits, count, (double) Int128.powerOfTenLow(scale), digits)) {
        return scale;
      }
    }
    return NONE;
  }

  private static boolean toDecimals(long[] bits, int count, double factor, long[] digits) {
    for (int i = 0; i < count; i++) {
      double rounded = Math.rint(Double.longBitsToDouble(bits[i]) * factor);
      digits[i] = (long) rounded;
      if (Math.abs(rounded) >= LIMIT
          || Double.doubleToRawLongBits((double) digits[i] / factor) != bits[i]) {
        return false;
      }
    }
    return true;
  }

  static void fromDecimals(long[] digits, int count, int scale, double[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = (double) digits[i];
    }
    // In a loop of its own, the division is vectorized.
    double factor = (double) Int128.powerOfTenLow(scale);
    for (int i = 0; scale > 0 && i < count; i++) {
      target[i] /= factor;
    }
  }

  /** Whether all the doubles are floats, whose bits the target then has. */
  static boolean toFloats(long[] bits, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      float value = (float) Double.longBitsToDouble(bits[i]);
      target[i] = Float.floatToRawIntBits(value);
      if (Double.doubleToRawLongBits(value) != bits[i]) {
        return false;
      }
    }
    return true;
  }

  static void fromFloats(long[] bits, int count, double[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = Float.intBitsToFloat((int) bits[i]);
    }
  }

  /**
   * How many zeros all the values end in: 6, 3 or {@link #NONE}.
   *
   * @param quotients gets the values without them
   */
  static int withoutZeros(long[] values, int count, long[] quotients) {
    if (!toThousands(values, count, quotients)) {
      return NONE;
    }
    for (int i = 0; i < count; i++) {
      if (quotients[i] % 1000 != 0) {
        return 3;
      }
    }
    toThousands(quotients, count, quotients);
    return 6;
  }

  private static boolean toThousands(long[] values, int count, long[] quotients) {
    for (int i = 0; i < count; i++) {
      long value = values[i];
      quotients[i] = value / 1000;
      if (quotients[i] * 1000 != value) {
        return false;
      }
    }
    return true;
  }

  static void addZeros(long[] values, int count, int zeros) {
    long factor = Int128.powerOfTenLow(zeros);
    for (int i = 0; i < count; i++) {
      values[i] *= factor;
    }
  }
}
