package io.ogive.core.type;

/** A SQL type without its precision and scale. */
public enum TypeKind {
  /** The type of a bare NULL. It converts to every other. */
  NULL,
  /** 0 or 1. */
  BOOLEAN,
  SMALLINT,
  INTEGER,
  BIGINT,
  /** The unscaled value. */
  DECIMAL,
  /** A double that a float holds exactly. */
  REAL,
  DOUBLE,
  VARCHAR,
  /** Days since 1970-01-01. */
  DATE,
  /** Microseconds since midnight. */
  TIME,
  /** Microseconds since 1970-01-01 00:00, in no time zone. */
  TIMESTAMP,
  /** Months. */
  INTERVAL_MONTHS,
  /** Microseconds; with no time zones a day is always 24 hours. */
  INTERVAL_MICROS,
  /** Months and microseconds, as {@link Interval} packs them. */
  INTERVAL_MIXED
}
