package io.ogive.core.type;

import java.util.stream.IntStream;

/**
 * Reads the usual spelling of a value from {@code bytes[start .. end)}, without allocating. For
 * anything else, valid or not, a method gives {@link #NONE}, and {@link ValueParser} decides.
 */
public final class FastValueReader {
  /** No plain spelling has this value. */
  public static final long NONE = Long.MIN_VALUE;

  /** The powers of ten that a double holds exactly. */
  private static final double[] EXACT_POWERS =
      IntStream.rangeClosed(0, 22).mapToDouble(power -> Double.parseDouble("1e" + power)).toArray();

  private static final int DATE_LENGTH = "2000-01-01".length();
  private static final int MINUTES_LENGTH = "00:00".length();
  private static final int SECONDS_LENGTH = "00:00:00".length();
  private static final int FRACTION_DIGITS = 6;

  /** Far more than the relative error of two roundings. */
  private static final double MARGIN = 0x1p-40;

  /** The bits of a double's significand that a float lacks. */
  private static final int BITS_BELOW_FLOAT = 29;

  private FastValueReader() {}

  /** An optional minus and 1 to 19 digits. */
  public static long integer(byte[] bytes, int start, int end) {
    boolean negative = start < end && bytes[start] == '-';
    int first = negative ? start + 1 : start;
    if (first == end || end - first > Type.MAX_LONG_PRECISION + 1) {
      return NONE;
    }
    // Nineteen digits are less than 2^64, so a number that is too large comes out negative.
    long value = digits(bytes, first, end);
    return value < 0 ? NONE : negative ? -value : value;
  }

  /** The unscaled value of a number that needs no rounding, and at most 18 digits at the scale. */
  public static long decimal(byte[] bytes, int start, int end, int scale) {
    boolean negative = start < end && bytes[start] == '-';
    int first = negative ? start + 1 : start;
    int point = end;
    long value = 0;
    for (int at = first; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        value = 10 * value + digit;
      } else if (bytes[at] == '.' && point == end) {
        point = at;
      } else {
        return NONE;
      }
    }
    int places = Math.max(0, end - point - 1);
    if (point == first || places > scale || point - first + scale > Type.MAX_LONG_PRECISION) {
      return NONE;
    }
    value *= Int128.powerOfTenLow(scale - places);
    return negative ? -value : value;
  }

  /** A number with no exponent and at most 18 digits, or else NaN. */
  public static double floating(byte[] bytes, int start, int end) {
    int point = end - 1;
    while (point >= start && bytes[point] != '.') {
      point--;
    }
    int places = point < start ? 0 : end - point - 1;
    long unscaled = decimal(bytes, start, end, places);
    if (unscaled == NONE) {
      return Double.NaN;
    }
    double magnitude = quotient(Math.abs(unscaled), EXACT_POWERS[places]);
    return bytes[start] == '-' ? -magnitude : magnitude;
  }

  /**
   * The correctly rounded quotient, or NaN if it is too near halfway between two doubles to tell.
   */
  private static double quotient(long dividend, double divisor) {
    double rounded = (double) dividend;
    double quotient = rounded / divisor;
    if (dividend <= 1L << 53) {
      // Both operands are exact, so the one rounding is the correct one.
      return quotient;
    }
    double correction =
        (Math.fma(-quotient, divisor, rounded) + (double) (dividend - (long) rounded)) / divisor;
    double corrected = quotient + correction * (1 + MARGIN);
    return corrected == quotient + correction * (1 - MARGIN) ? corrected : Double.NaN;
  }

  /** The same as a REAL. Rounding twice goes wrong only from halfway between two floats. */
  public static double real(byte[] bytes, int start, int end) {
    double value = floating(bytes, start, end);
    return Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value)) == BITS_BELOW_FLOAT - 1
        ? Double.NaN
        : (float) value;
  }

  /** {@code true} or {@code false}, in any case. */
  public static long bool(byte[] bytes, int start, int end) {
    return isWord(bytes, start, end, "true") ? 1 : isWord(bytes, start, end, "false") ? 0 : NONE;
  }

  /** {@code YYYY-MM-DD}. */
  public static long date(byte[] bytes, int start, int end) {
    if (end - start != DATE_LENGTH || bytes[start + 4] != '-' || bytes[start + 7] != '-') {
      return NONE;
    }
    int year = 100 * pair(bytes, start) + pair(bytes, start + 2);
    int month = pair(bytes, start + 5);
    int day = pair(bytes, start + 8);
    return Dates.isValid(year, month, day) ? Dates.epochDay(year, month, day) : NONE;
  }

  /** {@code HH:MM}, perhaps with {@code :SS}, and then perhaps up to six decimals. */
  public static long time(byte[] bytes, int start, int end) {
    int length = end - start;
    boolean hasSeconds = length >= SECONDS_LENGTH && bytes[start + MINUTES_LENGTH] == ':';
    if (!(hasSeconds || length == MINUTES_LENGTH) || bytes[start + 2] != ':') {
      return NONE;
    }
    int hour = pair(bytes, start);
    int minute = pair(bytes, start + 3);
    int second = hasSeconds ? pair(bytes, start + 6) : 0;
    long micros = length > SECONDS_LENGTH ? fraction(bytes, start + SECONDS_LENGTH, end) : 0;
    if ((hour | minute | second | micros) < 0 || hour > 23 || minute > 59 || second > 59) {
      return NONE;
    }
    return (3600L * hour + 60L * minute + second) * Values.MICROS_PER_SECOND + micros;
  }

  /** A date, perhaps followed by a space or {@code T} and a time. */
  public static long timestamp(byte[] bytes, int start, int end) {
    int gap = start + DATE_LENGTH;
    long day = gap <= end ? date(bytes, start, gap) : NONE;
    if (day == NONE) {
      return NONE;
    }
    long time =
        gap == end ? 0 : bytes[gap] == ' ' || bytes[gap] == 'T' ? time(bytes, gap + 1, end) : NONE;
    return time == NONE ? NONE : day * Values.MICROS_PER_DAY + time;
  }

  /** The microseconds of a point and its decimals; negative if that is not what is there. */
  private static long fraction(byte[] bytes, int point, int end) {
    int places = end - point - 1;
    if (bytes[point] != '.' || places < 1 || places > FRACTION_DIGITS) {
      return -1;
    }
    return digits(bytes, point + 1, end) * Int128.powerOfTenLow(FRACTION_DIGITS - places);
  }

  /** Negative unless every byte is a digit. */
  private static long digits(byte[] bytes, int start, int end) {
    long value = 0;
    for (int at = start; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  /** Two digits, or else a number so negative that any field made from it is. */
  private static int pair(byte[] bytes, int at) {
    int tens = bytes[at] - '0';
    int ones = bytes[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -100_000 : 10 * tens + ones;
  }

  private static boolean isWord(byte[] bytes, int start, int end, String word) {
    boolean same = end - start == word.length();
    for (int i = 0; same && i < word.length(); i++) {
      same = (bytes[start + i] | 0x20) == word.charAt(i);
    }
    return same;
  }

  /** A plain timestamp in the zone, or one that ends in Z or in an offset such as +02 or -03:30. */
  static long instant(byte[] bytes, int start, int end, Zone zone) {
    int stop = end;
    long offset = NONE;
    if (end - start > "2000-01-01 00:00:00".length()) {
      int sign = bytes[end - 3] == ':' ? end - 6 : end - 3;
      if (bytes[end - 1] == 'Z') {
        stop = end - 1;
        offset = 0;
      } else if (bytes[sign] == '+' || bytes[sign] == '-') {
        long hours = twoDigits(bytes, sign + 1, 15);
        long minutes = sign == end - 3 ? 0 : twoDigits(bytes, end - 2, 59);
        if (hours < 0 || minutes < 0) {
          return NONE;
        }
        stop = sign;
        offset =
            (bytes[sign] == '-' ? -60 : 60) * (60 * hours + minutes) * Values.MICROS_PER_SECOND;
      }
    }
    long local = timestamp(bytes, start, stop);
    if (local == NONE) {
      return NONE;
    }
    long instant = offset == NONE ? zone.toInstant(local) : local - offset;
    return instant < Dates.FIRST_MICROSECOND || instant > Dates.LAST_MICROSECOND ? NONE : instant;
  }

  /** Negative unless they are digits, of a number up to the most. */
  private static int twoDigits(byte[] bytes, int at, int most) {
    int tens = bytes[at] - '0';
    int ones = bytes[at + 1] - '0';
    return tens < 0 || ones < 0 || ones > 9 || 10 * tens + ones > most ? -1 : 10 * tens + ones;
  }
}
