package io.ogive.formats.parquet;

import org.apache.parquet.format.SchemaElement;

/** How a value is stored, whatever it means. The names are those of the format. */
enum PhysicalType {
  BOOLEAN(1),
  INT32(4),
  INT64(8),
  INT96(12),
  FLOAT(4),
  DOUBLE(8),
  BYTE_ARRAY(0),
  FIXED_LEN_BYTE_ARRAY(0);

  private final int width;

  PhysicalType(int width) {
    this.width = width;
  }

  static PhysicalType of(SchemaElement element) {
    return valueOf(element.getType().name());
  }

  /** The bytes of each of a column's values, or 0 if they vary. A boolean counts as one. */
  int width(SchemaElement element) {
    return this == FIXED_LEN_BYTE_ARRAY ? element.getType_length() : width;
  }

  /** Whether a value is a number of at most 64 bits, and not a string of bytes. */
  boolean isNumber() {
    return width > 0 && width <= Long.BYTES;
  }
}
