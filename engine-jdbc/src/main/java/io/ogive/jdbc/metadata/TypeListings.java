package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.Listing;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.jdbc.result.JdbcTypes;
import java.sql.DatabaseMetaData;
import java.util.List;

/** Lists the types that a table's column can have. */
final class TypeListings {
  private TypeListings() {}

  static Listing types() {
    Listing rows = new Listing(Headers.TYPES);
    for (Type type :
        List.of(
            Type.BOOLEAN,
            Type.SMALLINT,
            Type.INTEGER,
            Type.BIGINT,
            Type.REAL,
            Type.DOUBLE,
            Type.decimal(Type.MAX_DECIMAL_PRECISION, Type.MAX_DECIMAL_PRECISION),
            Type.VARCHAR,
            Type.DATE,
            Type.TIME,
            Type.TIMESTAMP)) {
      boolean text = type.kind() == TypeKind.VARCHAR;
      boolean decimal = type.kind() == TypeKind.DECIMAL;
      Listing.Row row =
          rows.add()
              .set("TYPE_NAME", JdbcTypes.name(type))
              .set("DATA_TYPE", JdbcTypes.jdbcType(type).getVendorTypeNumber())
              .set("PRECISION", JdbcTypes.precision(type))
              .set("NULLABLE", DatabaseMetaData.typeNullable)
              .set("CASE_SENSITIVE", text)
              .set(
                  "SEARCHABLE",
                  text ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic)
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

  /** Fills the columns by which a listing of columns gives a type. */
  static void describe(Type type, Listing.Row row) {
    row.set("DATA_TYPE", JdbcTypes.jdbcType(type).getVendorTypeNumber())
        .set("TYPE_NAME", JdbcTypes.name(type))
        .set("COLUMN_SIZE", JdbcTypes.precision(type));
    if ((type.isNumeric() && !type.isFloating()) || JdbcTypes.scale(type) > 0) {
      row.set("DECIMAL_DIGITS", JdbcTypes.scale(type));
    }
  }
}
