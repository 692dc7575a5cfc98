package io.ogive.jdbc.metadata;

import com.google.common.collect.ImmutableList;
import io.ogive.core.catalog.MetadataTable;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.jdbc.escape.EscapeFunctions;
import io.ogive.jdbc.result.JdbcTypes;
import io.ogive.session.parameter.ParameterCoercion;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.util.Arrays;
import java.util.stream.Stream;

/** Lists the types that a table's column can have. */
final class TypeListings {
  private static final ImmutableList<Type> TYPES =
      Stream.of(TypeKind.values())
          .map(
              kind ->
                  kind == TypeKind.DECIMAL
                      ? Type.decimal(Type.MAX_DECIMAL_PRECISION, Type.MAX_DECIMAL_PRECISION)
                      : Type.of(kind))
          .filter(
              type ->
                  !type.equals(Type.NULL)
                      && (!type.isInterval() || type.equals(Type.INTERVAL_MIXED))
                      && !type.isNested()
                      && !type.isEnum())
          .collect(ImmutableList.toImmutableList());

  private TypeListings() {}

  static MetadataTable types() {
    MetadataTable rows = new MetadataTable(ListingColumns.TYPES);
    for (Type type : TYPES) {
      boolean text = type.kind() == TypeKind.VARCHAR;
      boolean decimal = type.kind() == TypeKind.DECIMAL;
      MetadataTable.Row row =
          rows.add()
              .set("TYPE_NAME", JdbcTypes.name(type))
              .set("DATA_TYPE", JdbcTypes.jdbcType(type).getVendorTypeNumber())
              .set("PRECISION", JdbcTypes.precision(type))
              .set("NULLABLE", DatabaseMetaData.typeNullable)
              .set("CASE_SENSITIVE", text)
              .set(
                  "SEARCHABLE",
                  text
                      ? DatabaseMetaData.typeSearchable
                      : type.orders()
                          ? DatabaseMetaData.typePredBasic
                          : DatabaseMetaData.typePredNone)
              .set("UNSIGNED_ATTRIBUTE", false)
              .set("FIXED_PREC_SCALE", decimal)
              .set("AUTO_INCREMENT", false)
              .set("MINIMUM_SCALE", decimal ? 0 : JdbcTypes.scale(type))
              .set("MAXIMUM_SCALE", JdbcTypes.scale(type));
      if (type.isNumeric()) {
        row.set("NUM_PREC_RADIX", 10).set("CREATE_PARAMS", decimal ? "precision,scale" : null);
      } else if (text) {
        row.set("LITERAL_PREFIX", "'").set("LITERAL_SUFFIX", "'").set("CREATE_PARAMS", "length");
      } else if (type.kind() != TypeKind.BOOLEAN) {
        row.set("LITERAL_PREFIX", type + " '").set("LITERAL_SUFFIX", "'");
      }
    }
    return rows.sort("DATA_TYPE");
  }

  /** Whether <code>{fn CONVERT}</code> goes between two of {@link java.sql.Types}. */
  static boolean converts(int from, int to) {
    return named(from)
        .anyMatch(
            source -> named(to).anyMatch(target -> ParameterCoercion.canCast(source, target)));
  }

  private static Stream<Type> named(int code) {
    return Arrays.stream(JDBCType.values())
        .filter(known -> known.getVendorTypeNumber() == code)
        .map(known -> EscapeFunctions.type(known.name()))
        .flatMap(name -> TYPES.stream().filter(type -> JdbcTypes.name(type).equals(name)));
  }

  /** Fills the columns by which a listing of columns gives a type. */
  static void describe(Type type, MetadataTable.Row row) {
    row.set("DATA_TYPE", JdbcTypes.jdbcType(type).getVendorTypeNumber())
        .set("TYPE_NAME", JdbcTypes.name(type))
        .set("COLUMN_SIZE", JdbcTypes.precision(type));
    if ((type.isNumeric() && !type.isFloating()) || JdbcTypes.scale(type) > 0) {
      row.set("DECIMAL_DIGITS", JdbcTypes.scale(type));
    }
  }
}
