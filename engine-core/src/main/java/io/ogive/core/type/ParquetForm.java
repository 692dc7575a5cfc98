package io.ogive.core.type;

/** The Parquet types that a column can be exported as. */
public enum ParquetForm {
  /** Parquet has nothing that holds the values without loss, so export refuses them. */
  NONE,
  /** Parquet's type for a column that is always NULL. */
  UNKNOWN,
  BOOLEAN,
  INT16,
  INT32,
  INT64,
  DECIMAL,
  FLOAT,
  DOUBLE,
  STRING,
  DATE,
  TIME,
  TIMESTAMP,
  /** A timestamp that is adjusted to UTC. */
  INSTANT,
  /** Bytes without an annotation. */
  BYTES,
  LIST,
  STRUCT,
  UUID,
  JSON;

  /** Whether a query sees a column of this form as VARCHAR, though it holds another type. */
  public boolean isReadAsText() {
    return this == UUID || this == JSON;
  }
}
