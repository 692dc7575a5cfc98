package io.ogive.formats.parquet;

import io.ogive.core.type.Type;
import io.ogive.formats.compression.MalformedData;
import io.ogive.formats.parquet.ParquetField.Meaning;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;

/** Finds the SQL type of one leaf of a file's schema. */
final class SchemaReader {
  /** The digits of the largest unsigned 64-bit number. */
  private static final int UNSIGNED_LONG_DIGITS = 20;

  private static final int UUID_BYTES = 16;

  private final SchemaElement element;
  private final String name;
  private final int chunk;
  private final Levels levels;
  private final Type instants;
  private final PhysicalType physical;

  private SchemaReader(
      SchemaElement element, String name, int chunk, Levels levels, Type instants) {
    this.instants = instants;
    this.levels = levels;
    this.element = element;
    this.name = name;
    this.chunk = chunk;
    physical = PhysicalType.of(element);
  }

  static ParquetField leaf(
      SchemaElement element, String column, int chunk, Levels levels, Type instants) {
    return new SchemaReader(element, column, chunk, levels, instants).field();
  }

  static ParquetField unknown(String column, LogicalType logical) {
    return new ParquetField.Unreadable(
        column,
        logical.isSet()
            ? "the type " + logical.getSetField()
            : "a type that is newer than this reader");
  }

  private ParquetField field() {
    MalformedData.check(
        physical == PhysicalType.BYTE_ARRAY || physical.width(element) > 0,
        "a column has no width");
    LogicalType logical = element.getLogicalType();
    ConvertedType converted = element.getConverted_type();
    if (logical != null) {
      return annotated(logical);
    }
    return converted != null ? annotated(converted) : plain();
  }

  private ParquetField plain() {
    return switch (physical) {
      case BOOLEAN -> flat(Type.BOOLEAN, Meaning.SIGNED, physical);
      case INT32 -> integer(Integer.SIZE, true);
      case INT64 -> integer(Long.SIZE, true);
      case INT96 -> flat(instants, Meaning.JULIAN, physical);
      case FLOAT -> flat(Type.REAL, Meaning.FLOATING, physical);
      case DOUBLE -> flat(Type.DOUBLE, Meaning.FLOATING, physical);
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> flat(Type.BYTEA, Meaning.BYTES, physical);
    };
  }

  private ParquetField annotated(LogicalType logical) {
    if (!logical.isSet()) {
      return unknown(name, logical);
    }
    return switch (logical.getSetField()) {
      case STRING, ENUM, JSON -> flat(Type.VARCHAR, Meaning.TEXT, PhysicalType.BYTE_ARRAY);
      case DECIMAL -> decimal(logical.getDECIMAL().getPrecision(), logical.getDECIMAL().getScale());
      case DATE -> flat(Type.DATE, Meaning.SIGNED, PhysicalType.INT32);
      case TIME -> temporal(Type.TIME, logical.getTIME().getUnit());
      case TIMESTAMP ->
          temporal(
              logical.getTIMESTAMP().isIsAdjustedToUTC() ? instants : Type.TIMESTAMP,
              logical.getTIMESTAMP().getUnit());
      case INTEGER ->
          integer(logical.getINTEGER().getBitWidth(), logical.getINTEGER().isIsSigned());
      case UUID ->
          element.getType_length() == UUID_BYTES
              ? flat(Type.VARCHAR, Meaning.UUID, PhysicalType.FIXED_LEN_BYTE_ARRAY)
              : new ParquetField.Unreadable(name, "UUIDs of the wrong length");
      case UNKNOWN -> plain();
      default -> unknown(name, logical);
    };
  }

  private ParquetField annotated(ConvertedType converted) {
    return switch (converted) {
      case UTF8, ENUM, JSON -> flat(Type.VARCHAR, Meaning.TEXT, PhysicalType.BYTE_ARRAY);
      case DECIMAL -> decimal(element.getPrecision(), element.getScale());
      case DATE -> flat(Type.DATE, Meaning.SIGNED, PhysicalType.INT32);
      case TIME_MILLIS -> flat(Type.TIME, Meaning.MILLISECONDS, PhysicalType.INT32);
      case TIME_MICROS -> flat(Type.TIME, Meaning.SIGNED, PhysicalType.INT64);
      case TIMESTAMP_MILLIS -> flat(instants, Meaning.MILLISECONDS, PhysicalType.INT64);
      case TIMESTAMP_MICROS -> flat(instants, Meaning.SIGNED, PhysicalType.INT64);
      case INT_8, UINT_8 -> integer(Byte.SIZE, converted == ConvertedType.INT_8);
      case INT_16, UINT_16 -> integer(Short.SIZE, converted == ConvertedType.INT_16);
      case INT_32, UINT_32 -> integer(Integer.SIZE, converted == ConvertedType.INT_32);
      case INT_64, UINT_64 -> integer(Long.SIZE, converted == ConvertedType.INT_64);
      default -> new ParquetField.Unreadable(name, "the type " + converted);
    };
  }

  private ParquetField integer(int bits, boolean signed) {
    int needed = signed ? bits : bits + 1;
    Type type =
        needed <= Short.SIZE
            ? Type.SMALLINT
            : needed <= Integer.SIZE
                ? Type.INTEGER
                : needed <= Long.SIZE ? Type.BIGINT : Type.decimal(UNSIGNED_LONG_DIGITS, 0);
    return flat(
        type,
        signed ? Meaning.SIGNED : Meaning.UNSIGNED,
        bits <= Integer.SIZE ? PhysicalType.INT32 : PhysicalType.INT64);
  }

  private ParquetField decimal(int precision, int scale) {
    if (precision < 1 || precision > Type.MAX_DECIMAL_PRECISION || scale < 0 || scale > precision) {
      return new ParquetField.Unreadable(name, "the type DECIMAL(" + precision + "," + scale + ")");
    }
    Type type = Type.decimal(precision, scale);
    return switch (physical) {
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> flat(type, Meaning.BIG_ENDIAN, physical);
      case INT32 -> flat(type, Meaning.SIGNED, physical);
      default -> flat(type, Meaning.SIGNED, PhysicalType.INT64);
    };
  }

  private ParquetField temporal(Type type, TimeUnit unit) {
    if (unit.isSetMILLIS()) {
      PhysicalType stored = type.equals(Type.TIME) ? PhysicalType.INT32 : PhysicalType.INT64;
      return flat(type, Meaning.MILLISECONDS, stored);
    }
    return unit.isSet()
        ? flat(type, unit.isSetNANOS() ? Meaning.NANOSECONDS : Meaning.SIGNED, PhysicalType.INT64)
        : new ParquetField.Unreadable(name, "times in an unknown unit");
  }

  private ParquetField flat(Type type, Meaning meaning, PhysicalType expected) {
    if (physical != expected) {
      return new ParquetField.Unreadable(name, type + " stored as " + physical);
    }
    return new ParquetField.Flat(
        name, type, levels, chunk, physical, physical.width(element), meaning);
  }
}
