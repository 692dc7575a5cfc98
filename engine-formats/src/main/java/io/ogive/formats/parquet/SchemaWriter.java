package io.ogive.formats.parquet;

import com.google.common.collect.Iterables;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.text.DistinctNames;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.JsonType;
import org.apache.parquet.format.ListType;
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

  /** A leaf of the schema, and the names that lead to it. */
  record Leaf(SchemaElement element, List<String> path) {}

  private final List<SchemaElement> elements = new ArrayList<>();
  private final List<List<Leaf>> leaves = new ArrayList<>();

  SchemaWriter(List<ColumnDefinition> columns) {
    List<String> names =
        DistinctNames.of(columns.stream().map(ColumnDefinition::name).toList(), Names::key);
    elements.add(new SchemaElement("schema").setNum_children(columns.size()));
    for (int at = 0; at < columns.size(); at++) {
      leaves.add(new ArrayList<>());
      add(columns.get(at).type(), List.of(names.get(at)));
    }
  }

  /** The root, and then its tree, depth first. */
  List<SchemaElement> elements() {
    return elements;
  }

  List<Leaf> leaves(int column) {
    return leaves.get(column);
  }

  private void add(Type type, List<String> path) {
    // Always optional, so that files of the same types have the same schema.
    SchemaElement element =
        element(type, path.get(0))
            .setName(Iterables.getLast(path))
            .setRepetition_type(FieldRepetitionType.OPTIONAL);
    elements.add(element);
    if (type.kind() == TypeKind.ARRAY) {
      elements.add(
          new SchemaElement("list")
              .setNum_children(1)
              .setRepetition_type(FieldRepetitionType.REPEATED));
      add(type.element(), below(path, "list", "element"));
    } else if (type.kind() == TypeKind.STRUCT) {
      for (int at = 0; at < type.components().size(); at++) {
        add(type.components().get(at), below(path, type.fieldName(at)));
      }
    } else {
      leaves.get(leaves.size() - 1).add(new Leaf(element, path));
    }
  }

  private static List<String> below(List<String> path, String... names) {
    return Stream.concat(path.stream(), Stream.of(names)).toList();
  }

  private static SchemaElement element(Type type, String column) {
    TimeUnit micros = TimeUnit.MICROS(new MicroSeconds());
    return switch (type.descriptor().parquet()) {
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
      case DECIMAL -> decimal(type);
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
              LogicalType.TIMESTAMP(new TimestampType(type.hasZone(), micros)));
      case BYTES -> stored(PhysicalType.BYTE_ARRAY);
      case LIST ->
          new SchemaElement()
              .setNum_children(1)
              .setConverted_type(ConvertedType.LIST)
              .setLogicalType(LogicalType.LIST(new ListType()));
      case STRUCT -> new SchemaElement().setNum_children(type.components().size());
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
                  .formatted(type.descriptor().names().standard(), Names.quote(column)));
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
