package io.ogive.core.histogram;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Arrays;

/** Measures distances among the values between two bounds. Every result is finite. */
final class Axis {
  /** More than the error of a position that should be a whole number of steps. */
  static final double ROUNDING = 1e-9;

  /** Where the infinities and NaN stand: far out, yet a distance times a row count stays finite. */
  private static final double FARTHEST = 1e280;

  /** As many bytes of text as a double holds exactly. */
  private static final int TEXT_DIGITS = 6;

  private final Object low;
  private final Object high;
  private final int sharedPrefix;

  private Axis(Object low, Object high, int sharedPrefix) {
    this.low = low;
    this.high = high;
    this.sharedPrefix = sharedPrefix;
  }

  static Axis between(Object low, Object high) {
    // All text between two strings starts with what they share, which so tells nothing apart.
    int prefix =
        low instanceof String text
            ? Arrays.mismatch(text.getBytes(UTF_8), ((String) high).getBytes(UTF_8))
            : 0;
    return new Axis(low, high, Math.max(0, prefix));
  }

  /** How far along the axis a value lies, from 0 to 1. */
  double fraction(Object value) {
    double length = distance(low, high);
    return length > 0 ? distance(low, value) / length : 0.5;
  }

  /** The distance from a value up to a greater one. */
  double distance(Object from, Object to) {
    if (from instanceof Long start) {
      long difference = (Long) to - start;
      return difference >= 0 ? (double) difference : difference + 0x1p64;
    }
    return position(to) - position(from);
  }

  private double position(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? 2 * FARTHEST : Math.max(-FARTHEST, Math.min(FARTHEST, number));
    }
    if (value instanceof BigInteger number) {
      return number.subtract((BigInteger) low).doubleValue();
    }
    if (!(value instanceof String text)) {
      // Nothing says how far apart two arrays, structs or binary strings are.
      return 0;
    }
    byte[] bytes = text.getBytes(UTF_8);
    double position = 0;
    for (int i = sharedPrefix; i < sharedPrefix + TEXT_DIGITS; i++) {
      position = position * 256 + (i < bytes.length ? bytes[i] & 0xFF : 0);
    }
    return position;
  }
}
