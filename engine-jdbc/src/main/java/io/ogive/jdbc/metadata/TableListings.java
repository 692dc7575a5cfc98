package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.InformationSchema.Member;
import io.ogive.core.catalog.MetadataTable;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.jdbc.result.JdbcTypes;
import java.sql.DatabaseMetaData;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists schemas, tables, views and their columns. */
final class TableListings {
  private static final String MATERIALIZED_VIEW = "MATERIALIZED VIEW";
  private static final String SYSTEM_VIEW = "SYSTEM VIEW";
  private static final String TABLE = "TABLE";
  private static final String VIEW = "VIEW";

  /** The most bytes that UTF-8 takes for a character. */
  private static final long CHARACTER_BYTES = 4;

  private TableListings() {}

  static MetadataTable catalogs() {
    MetadataTable rows = new MetadataTable("TABLE_CAT");
    rows.add().set("TABLE_CAT", InformationSchema.CATALOG);
    return rows;
  }

  static MetadataTable schemas(MetadataSearch search) {
    MetadataTable rows = new MetadataTable("TABLE_SCHEM TABLE_CATALOG");
    for (String schema : List.of(InformationSchema.NAME, InformationSchema.PUBLIC)) {
      if (search.covers(schema)) {
        rows.add().set("TABLE_SCHEM", schema).set("TABLE_CATALOG", InformationSchema.CATALOG);
      }
    }
    return rows;
  }

  static MetadataTable tableTypes() {
    MetadataTable rows = new MetadataTable("TABLE_TYPE");
    List.of(MATERIALIZED_VIEW, SYSTEM_VIEW, TABLE, VIEW)
        .forEach(type -> rows.add().set("TABLE_TYPE", type));
    return rows;
  }

  static MetadataTable tables(Catalog catalog, MetadataSearch search, String @Nullable [] types) {
    MetadataTable rows = new MetadataTable(ListingColumns.TABLES);
    for (Member member : search.members(catalog)) {
      String type = type(member);
      if (types == null || Arrays.stream(types).anyMatch(type::equalsIgnoreCase)) {
        addAbout(member, rows).set("TABLE_TYPE", type);
      }
    }
    return rows.sort("TABLE_TYPE", "TABLE_SCHEM", "TABLE_NAME");
  }

  private static String type(Member member) {
    return switch (member.kind()) {
      case TABLE -> TABLE;
      case MATERIALIZED_VIEW -> MATERIALIZED_VIEW;
      case VIEW -> member.schema().equals(InformationSchema.PUBLIC) ? VIEW : SYSTEM_VIEW;
    };
  }

  static MetadataTable columns(Catalog catalog, MetadataSearch search, Predicate<String> wanted) {
    MetadataTable rows = new MetadataTable(ListingColumns.COLUMNS);
    for (Member member : search.members(catalog)) {
      int position = 0;
      for (ColumnDefinition column : member.columns()) {
        position++;
        if (wanted.test(column.name())) {
          describe(column, addAbout(member, rows).set("ORDINAL_POSITION", position));
        }
      }
    }
    return rows.sort("TABLE_SCHEM", "TABLE_NAME", "ORDINAL_POSITION");
  }

  private static void describe(ColumnDefinition column, MetadataTable.Row row) {
    Type type = column.type();
    TypeListings.describe(type, row);
    row.set("COLUMN_NAME", column.name())
        .set(
            "NULLABLE",
            column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls)
        .set("COLUMN_DEF", column.defaultSql())
        .set("IS_NULLABLE", column.nullable() ? "YES" : "NO")
        .set("IS_AUTOINCREMENT", "NO")
        .set("IS_GENERATEDCOLUMN", "NO");
    if (type.isNumeric()) {
      row.set("NUM_PREC_RADIX", 10);
    } else if (type.kind() == TypeKind.VARCHAR) {
      row.set(
          "CHAR_OCTET_LENGTH",
          Math.min(CHARACTER_BYTES * JdbcTypes.precision(type), Limits.VALUE_BYTES));
    }
  }

  static MetadataTable.Row addAbout(Member member, MetadataTable rows) {
    return rows.add()
        .set("TABLE_CAT", InformationSchema.CATALOG)
        .set("TABLE_SCHEM", member.schema())
        .set("TABLE_NAME", member.name());
  }
}
