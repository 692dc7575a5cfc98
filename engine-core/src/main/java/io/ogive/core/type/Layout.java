package io.ogive.core.type;

import java.math.BigInteger;

/** How the values of a type are held in memory. */
public enum Layout {
  /** A {@code long}, boxed as {@link Long}. */
  LONG,
  /** A {@code double}, boxed as {@link Double}. NaN equals itself and sorts last; -0 equals 0. */
  DOUBLE,
  /**
   * A signed 128-bit integer, boxed as {@link BigInteger}. An unsigned one is held less
   * 2<sup>127</sup>, which keeps its order.
   */
  WIDE,
  /** UTF-8 bytes, boxed as {@link String}. Text compares by code point, which is byte order. */
  TEXT,
  /** Any bytes, boxed as {@link Bytes}, which compare unsigned. */
  BYTES,
  /**
   * JSON in its normal form, boxed as {@link Jsonb}. It lies as bytes do, but has its own order.
   */
  JSONB,
  /** A range of a vector of elements, boxed as {@link NestedValue}. */
  ARRAY,
  /** A vector for each field, boxed likewise. */
  STRUCT;

  /** Whether its vectors are made of other vectors. */
  public boolean isComposite() {
    return this == BYTES || this == JSONB || this == ARRAY || this == STRUCT;
  }

  /** Whether all that a row holds is in its {@link #rowBytes}. */
  public boolean isFixed() {
    return this != TEXT && !isComposite();
  }

  /** The layout that a value is boxed for. */
  public static Layout of(Object value) {
    if (value instanceof Long) {
      return LONG;
    } else if (value instanceof String) {
      return TEXT;
    } else if (value instanceof Double) {
      return DOUBLE;
    } else if (value instanceof BigInteger) {
      return WIDE;
    } else if (value instanceof NestedValue nested) {
      return nested.layout();
    } else if (value instanceof Bytes) {
      return BYTES;
    } else if (value instanceof Jsonb) {
      return JSONB;
    }
    throw new IllegalArgumentException("no layout boxes its values as " + value.getClass());
  }

  /** The bytes that a row takes in a vector's arrays, besides those of its text or parts. */
  public int rowBytes() {
    return switch (this) {
      case LONG, DOUBLE, ARRAY -> Long.BYTES;
      case WIDE -> 2 * Long.BYTES;
      case TEXT, BYTES, JSONB -> Integer.BYTES;
      case STRUCT -> 0;
    };
  }
}
