package io.ogive.formats.parquet;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.type.Type;

/** A column at the top of a file's schema. */
sealed interface ParquetField {
  ColumnDefinition definition();

  /** What must be done to a stored value to give one of the column's type. */
  enum Meaning {
    /** Nothing: an integer, a decimal's digits, a date or microseconds. */
    SIGNED,
    UNSIGNED,
    MILLISECONDS,
    NANOSECONDS,
    /** INT96: nanoseconds, and then a Julian day. */
    JULIAN,
    FLOATING,
    /** A decimal's digits in two's complement, highest byte first. */
    BIG_ENDIAN,
    TEXT,
    UUID
  }

  /**
   * A column that can be read.
   *
   * @param chunk its position among the chunks of a row group
   * @param width see {@link PhysicalType#width}
   */
  record Flat(
      ColumnDefinition definition, int chunk, PhysicalType physical, int width, Meaning meaning)
      implements ParquetField {
    Type type() {
      return definition.type();
    }
  }

  /**
   * A column that fails any query that reads it.
   *
   * @param content what it holds that no type can
   */
  record Unreadable(String name, String content) implements ParquetField {
    @Override
    public ColumnDefinition definition() {
      return new ColumnDefinition(name, Type.VARCHAR, true);
    }
  }
}
