package io.ogive.core.type;

/** How the values of a type are held in memory. */
public enum Layout {
  /** A {@code long}, boxed as {@link Long}. */
  LONG,
  /** A {@code double}, boxed as {@link Double}. NaN equals itself and sorts last; -0 equals 0. */
  DOUBLE,
  /** A 128-bit integer, boxed as {@link java.math.BigInteger}. */
  WIDE,
  /** UTF-8 bytes, boxed as {@link String}. Text compares by code point, which is byte order. */
  TEXT
}
