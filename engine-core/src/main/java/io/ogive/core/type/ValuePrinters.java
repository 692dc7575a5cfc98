package io.ogive.core.type;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;

/** The {@link ValuePrinter}s of numbers and times. Each method returns where its text ends. */
final class ValuePrinters {
  /** The least magnitude that is written without an exponent, and the first beyond those. */
  private static final double LEAST_PLAIN = 1e-4;

  private static final double BEYOND_PLAIN = 1e15;

  /** Enough for the 17 digits of the least plain number. */
  private static final long[] POWERS_OF_FIVE = new long[21];

  static {
    Arrays.setAll(POWERS_OF_FIVE, exponent -> LongMath.pow(5, exponent));
  }

  private ValuePrinters() {}

  static int text(String ascii, byte[] target, int at) {
    for (int i = 0; i < ascii.length(); i++) {
      target[at + i] = (byte) ascii.charAt(i);
    }
    return at + ascii.length();
  }

  /** An integer, with a point before its last {@code scale} digits. */
  static int decimal(long unscaled, int scale, byte[] target, int at) {
    if (unscaled == Long.MIN_VALUE) {
      return text(BigDecimal.valueOf(unscaled, scale).toPlainString(), target, at);
    }
    target[at] = '-';
    int start = unscaled < 0 ? at + 1 : at;
    long magnitude = Math.abs(unscaled);
    int whole = Math.max(1, digitCount(magnitude) - scale);
    if (scale == 0) {
      digits(magnitude, whole, target, start);
      return start + whole;
    }
    digits(digits(magnitude, scale, target, start + whole + 1), whole, target, start);
    target[start + whole] = '.';
    return start + whole + 1 + scale;
  }

  private static int digitCount(long magnitude) {
    // 1233 / 4096 is just under the logarithm of 2.
    int fewest = ((Long.SIZE - Long.numberOfLeadingZeros(magnitude)) * 1233) >>> 12;
    return magnitude >= Int128.powerOfTenLow(fewest) ? fewest + 1 : fewest;
  }

  /** Writes a number's last digits, and returns the number without them. */
  private static long digits(long number, int count, byte[] target, int at) {
    long rest = number;
    int end = at + count;
    for (; end - at >= 2; end -= 2) {
      long higher = rest / 100;
      int pair = (int) (rest - 100 * higher);
      int tens = (pair * 103) >>> 10;
      target[end - 2] = (byte) ('0' + tens);
      target[end - 1] = (byte) ('0' + pair - 10 * tens);
      rest = higher;
    }
    if (end > at) {
      target[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    return rest;
  }

  /**
   * The fewest digits that read back as the value, and of those the nearest. The value is an
   * integer over a power of two, so each candidate's distance from it is exact in 128 bits.
   */
  static int floating(double value, boolean real, byte[] target, int at) {
    double magnitude = Math.abs(value);
    if (magnitude < (real ? 0x1p24 : BEYOND_PLAIN) && value == (double) (long) value) {
      return decimal((long) value, 0, target, at);
    }
    if (magnitude >= LEAST_PLAIN && magnitude < BEYOND_PLAIN) {
      int fractionBits = real ? 23 : 52;
      int binaryPlaces = fractionBits - Math.getExponent(magnitude);
      long significand =
          ((Double.doubleToRawLongBits(magnitude) & ((1L << 52) - 1)) | 1L << 52)
              >>> (52 - fractionBits);
      int leading =
          magnitude >= 1 ? digitCount((long) magnitude) : digitCount((long) (magnitude * 1e4)) - 4;
      // At most one number of so few digits reads back as the value, so any shorter is that one.
      for (int scale = (real ? 6 : 15) - leading;
          scale >= 0 && scale < POWERS_OF_FIVE.length && scale < binaryPlaces;
          scale++) {
        long unscaled = nearest(significand, POWERS_OF_FIVE[scale], binaryPlaces - scale);
        if (unscaled > 0) {
          return withoutLastZeros(
              target, decimal(value < 0 ? -unscaled : unscaled, scale, target, at), scale);
        }
      }
    }
    return text(ValueFormat.anyFloating(value, real), target, at);
  }

  /**
   * The integer nearest to {@code significand * factor / 2^shift}, or 0 if it is nearer to that of
   * a neighbouring significand. The factor is odd, so it is never halfway.
   */
  private static long nearest(long significand, long factor, int shift) {
    long low = significand * factor;
    long below = Math.multiplyHigh(significand, factor) << -shift | low >>> shift;
    long past = low & ((1L << shift) - 1);
    boolean up = 2 * past + (below & 1) > 1L << shift;
    long distance = up ? (1L << shift) - past : past;
    // The neighbour under a power of two is half as far.
    int parts = !up && Long.bitCount(significand) == 1 ? 4 : 2;
    return parts * distance < factor ? below + (up ? 1 : 0) : 0;
  }

  /** Drops the zeros that end so many decimal places, and the point if all are. */
  private static int withoutLastZeros(byte[] target, int end, int places) {
    int at = end;
    while (places > 0 && target[at - 1] == '0') {
      at--;
    }
    return target[at - 1] == '.' ? at - 1 : at;
  }

  static int date(long day, byte[] target, int at) {
    if (day < Dates.FIRST_DAY || day > Dates.LAST_DAY) {
      return text(LocalDate.ofEpochDay(day).toString(), target, at);
    }
    int fields = Dates.fields(day);
    digits(Dates.year(fields), 4, target, at);
    return field('-', Dates.day(fields), target, field('-', Dates.month(fields), target, at + 4));
  }

  /** A time of day, or that of an interval, which may have any number of hours. */
  static int clock(long micros, byte[] target, int at) {
    int seconds = (int) (micros / Values.MICROS_PER_SECOND % 3600);
    long hours = micros / (3600 * Values.MICROS_PER_SECOND);
    int width = hours < 100 ? 2 : digitCount(hours);
    long fraction = micros % Values.MICROS_PER_SECOND;
    digits(hours, width, target, at);
    int end = field(':', seconds % 60, target, field(':', seconds / 60, target, at + width));
    if (fraction == 0) {
      return end;
    }
    target[end] = '.';
    digits(fraction, 6, target, end + 1);
    return withoutLastZeros(target, end + 7, 6);
  }

  static int timestamp(long micros, byte[] target, int at) {
    int end = date(Math.floorDiv(micros, Values.MICROS_PER_DAY), target, at);
    target[end] = ' ';
    return clock(Math.floorMod(micros, Values.MICROS_PER_DAY), target, end + 1);
  }

  private static int field(char separator, int value, byte[] target, int at) {
    target[at] = (byte) separator;
    digits(value, 2, target, at + 1);
    return at + 3;
  }
}
