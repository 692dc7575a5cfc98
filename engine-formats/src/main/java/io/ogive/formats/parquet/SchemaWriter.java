package io.ogive.formats.parquet;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.text.DistinctNames;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.JsonType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.NullType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.UUIDType;

/** Chooses how the columns of a result are stored. Each has the old annotation and the new. */
final class SchemaWriter {
  /** The digits that 32 bits always hold. */
  private static final int INT_PRECISION = 9;

  private SchemaWriter() {}

  /** The root, and then the columns. */
  static List<SchemaElement> elements(List<ColumnDefinition> columns) {
    List<String> names =
        DistinctNames.of(columns.stream().map(ColumnDefinition::name).toList(), Names::key);
    List<SchemaElement> elements = new ArrayList<>();
    elements.add(new SchemaElement("schema").setNum_children(columns.size()));
    for (int at = 0; at < columns.size(); at++) {
      // Always optional, so that files of the same types have the same schema.
      elements.add(
          element(columns.get(at))
              .setName(names.get(at))
              .setRepetition_type(FieldRepetitionType.OPTIONAL));
    }
    return elements;
  }

  private static SchemaElement element(ColumnDefinition column) {
    TimeUnit micros = TimeUnit.MICROS(new MicroSeconds());
    return switch (column.type().descriptor().parquet()) {
      case UNKNOWN ->
          stored(PhysicalType.INT32).setLogicalType(LogicalType.UNKNOWN(new NullType()));
      case BOOLEAN -> stored(PhysicalType.BOOLEAN);
      case INT16 ->
          stored(
              PhysicalType.INT32,
              ConvertedType.INT_16,
              LogicalType.INTEGER(new IntType((byte) Short.SIZE, true)));
      case INT32 -> stored(PhysicalType.INT32);
      case INT64 -> stored(PhysicalType.INT64);
      case DECIMAL -> decimal(column.type());
      case FLOAT -> stored(PhysicalType.FLOAT);
      case DOUBLE -> stored(PhysicalType.DOUBLE);
      case STRING ->
          stored(PhysicalType.BYTE_ARRAY, ConvertedType.UTF8, LogicalType.STRING(new StringType()));
      case DATE -> stored(PhysicalType.INT32, ConvertedType.DATE, LogicalType.DATE(new DateType()));
      case TIME ->
          stored(
              PhysicalType.INT64,
              ConvertedType.TIME_MICROS,
              LogicalType.TIME(new TimeType(false, micros)));
      case TIMESTAMP, INSTANT ->
          stored(
              PhysicalType.INT64,
              ConvertedType.TIMESTAMP_MICROS,
              LogicalType.TIMESTAMP(new TimestampType(column.type().hasZone(), micros)));
      case UUID ->
          stored(PhysicalType.FIXED_LEN_BYTE_ARRAY)
              .setType_length(2 * Long.BYTES)
              .setLogicalType(LogicalType.UUID(new UUIDType()));
      case JSON ->
          stored(PhysicalType.BYTE_ARRAY, ConvertedType.JSON, LogicalType.JSON(new JsonType()));
      case NONE ->
          throw new OgiveException(
              ErrorCode.NOT_SUPPORTED,
              "Parquet cannot hold the %ss of column %s without loss; cast them to VARCHAR"
                  .formatted(
                      column.type().descriptor().names().standard(), Names.quote(column.name())));
    };
  }

  private static SchemaElement decimal(Type type) {
    PhysicalType physical =
        type.precision() <= INT_PRECISION
            ? PhysicalType.INT32
            : type.precision() <= Type.MAX_LONG_PRECISION
                ? PhysicalType.INT64
                : PhysicalType.FIXED_LEN_BYTE_ARRAY;
    LogicalType logical = LogicalType.DECIMAL(new DecimalType(type.scale(), type.precision()));
    SchemaElement element =
        stored(physical, ConvertedType.DECIMAL, logical)
            .setPrecision(type.precision())
            .setScale(type.scale());
    return physical.isNumber() ? element : element.setType_length(2 * Long.BYTES);
  }

  private static SchemaElement stored(PhysicalType physical) {
    return new SchemaElement().setType(org.apache.parquet.format.Type.valueOf(physical.name()));
  }

  private static SchemaElement stored(
      PhysicalType physical, ConvertedType converted, LogicalType logical) {
    return stored(physical).setConverted_type(converted).setLogicalType(logical);
  }
}
