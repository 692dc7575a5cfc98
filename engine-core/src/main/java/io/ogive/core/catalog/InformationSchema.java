package io.ogive.core.catalog;

import com.google.common.collect.ImmutableList;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The SQL standard's views of a catalog. Their rows change only with {@link Catalog#version}, so a
 * plan can hold them as constants.
 */
public final class InformationSchema {
  /** What every database is called in SQL, wherever its file is. */
  public static final String CATALOG = "ogive";

  /** The schema of all the user's tables and views. */
  public static final String PUBLIC = "public";

  public static final String NAME = "information_schema";

  private static final String TABLE = " table_catalog table_schema table_name ";
  private static final String CONSTRAINT = " constraint_catalog constraint_schema constraint_name ";

  private record View(String name, String header, BiConsumer<Catalog, MetadataTable> filler) {}

  private static final ImmutableList<View> VIEWS =
      ImmutableList.of(
          new View("check_constraints", CONSTRAINT + "check_clause", InformationSchema::checks),
          new View(
              "columns",
              TABLE
                  + """
          column_name ordinal_position:INTEGER column_default is_nullable data_type
          character_maximum_length:INTEGER numeric_precision:INTEGER numeric_precision_radix:INTEGER
          numeric_scale:INTEGER datetime_precision:INTEGER is_identity is_generated is_updatable
          """,
              InformationSchema::columns),
          new View(
              "key_column_usage",
              CONSTRAINT
                  + TABLE
                  + "column_name ordinal_position:INTEGER position_in_unique_constraint:INTEGER",
              InformationSchema::keyColumns),
          new View(
              "materialized_views",
              TABLE + "view_definition is_populated is_current status",
              InformationSchema::materializedViews),
          new View(
              "schemata",
              "catalog_name schema_name schema_owner",
              (catalog, rows) -> schemata(rows)),
          new View(
              "table_constraints",
              CONSTRAINT + TABLE + "constraint_type is_deferrable initially_deferred enforced",
              InformationSchema::constraints),
          new View("tables", TABLE + "table_type is_insertable_into", InformationSchema::tables),
          new View(
              "views",
              TABLE + "view_definition check_option is_updatable is_insertable_into",
              InformationSchema::views));

  /** A table or a view, in either schema. */
  public record Member(String schema, String name, Kind kind, List<ColumnDefinition> columns) {
    /** What holds or computes a member's rows. */
    public enum Kind {
      TABLE,
      VIEW,
      MATERIALIZED_VIEW
    }

    /** Whether it has rows of its own, and so may have indexes. */
    public boolean stored() {
      return kind != Kind.VIEW;
    }
  }

  private InformationSchema() {}

  /** The rows of the named view, if there is such a view. */
  public static Optional<MetadataTable> read(String name, Catalog catalog) {
    for (View view : VIEWS) {
      if (Names.match(view.name(), name)) {
        MetadataTable rows = new MetadataTable(view.header());
        view.filler().accept(catalog, rows);
        return Optional.of(rows);
      }
    }
    return Optional.empty();
  }

  /** Every table and view, those of this schema among them. */
  public static List<Member> members(Catalog catalog) {
    List<Member> members = new ArrayList<>();
    for (TableDefinition table : catalog.tables()) {
      Member.Kind kind =
          catalog.materializedView(table.name()).isPresent()
              ? Member.Kind.MATERIALIZED_VIEW
              : Member.Kind.TABLE;
      members.add(new Member(PUBLIC, table.name(), kind, table.columns()));
    }
    catalog
        .views()
        .forEach(
            view -> members.add(new Member(PUBLIC, view.name(), Member.Kind.VIEW, view.columns())));
    VIEWS.forEach(
        view ->
            members.add(
                new Member(
                    NAME,
                    view.name(),
                    Member.Kind.VIEW,
                    new MetadataTable(view.header()).columns())));
    return members;
  }

  private static void schemata(MetadataTable rows) {
    for (String schema : List.of(NAME, PUBLIC)) {
      rows.add().set("catalog_name", CATALOG).set("schema_name", schema);
    }
  }

  private static void tables(Catalog catalog, MetadataTable rows) {
    for (Member member : members(catalog)) {
      about(rows.add(), member.schema(), member.name())
          .set(
              "table_type",
              switch (member.kind()) {
                case TABLE -> "BASE TABLE";
                case VIEW -> "VIEW";
                case MATERIALIZED_VIEW -> "MATERIALIZED VIEW";
              })
          .set("is_insertable_into", yesOrNo(member.kind() == Member.Kind.TABLE));
    }
  }

  private static void views(Catalog catalog, MetadataTable rows) {
    for (Member member : members(catalog)) {
      if (!member.stored()) {
        MetadataTable.Row row =
            about(rows.add(), member.schema(), member.name())
                .set("check_option", "NONE")
                .set("is_updatable", "NO")
                .set("is_insertable_into", "NO");
        if (member.schema().equals(PUBLIC)) {
          row.set("view_definition", catalog.view(member.name()).orElseThrow().sql());
        }
      }
    }
  }

  private static void materializedViews(Catalog catalog, MetadataTable rows) {
    for (MaterializedView view : catalog.materializedViews()) {
      about(rows.add(), PUBLIC, view.name())
          .set("view_definition", view.definition().sql())
          .set("is_populated", yesOrNo(view.status() != MaterializedView.Status.UNPOPULATED))
          .set("is_current", yesOrNo(view.current()))
          .set("status", view.status().toString());
    }
  }

  private static void columns(Catalog catalog, MetadataTable rows) {
    for (Member member : members(catalog)) {
      int position = 0;
      for (ColumnDefinition column : member.columns()) {
        MetadataTable.Row row =
            about(rows.add(), member.schema(), member.name())
                .set("column_name", column.name())
                .set("ordinal_position", ++position)
                .set("column_default", column.defaultSql())
                .set("is_nullable", yesOrNo(column.nullable()))
                .set("is_identity", "NO")
                .set("is_generated", "NEVER")
                .set("is_updatable", yesOrNo(member.kind() == Member.Kind.TABLE));
        describe(column.type(), row);
      }
    }
  }

  /** The names and measures are PostgreSQL's. */
  private static void describe(Type type, MetadataTable.Row row) {
    row.set("data_type", type.descriptor().names().standard());
    type.descriptor().measures(type).forEach(row::set);
  }

  private static void constraints(Catalog catalog, MetadataTable rows) {
    for (TableDefinition table : catalog.tables()) {
      for (IndexDefinition key : keys(table)) {
        addConstraint(
            rows,
            table,
            key.name(),
            key.kind() == IndexDefinition.Kind.PRIMARY_KEY ? "PRIMARY KEY" : "UNIQUE");
      }
      table.checks().forEach(check -> addConstraint(rows, table, check.name(), "CHECK"));
    }
  }

  private static void addConstraint(
      MetadataTable rows, TableDefinition table, String name, String type) {
    about(constraint(rows, name), PUBLIC, table.name())
        .set("constraint_type", type)
        .set("is_deferrable", "NO")
        .set("initially_deferred", "NO")
        .set("enforced", "YES");
  }

  private static void keyColumns(Catalog catalog, MetadataTable rows) {
    for (TableDefinition table : catalog.tables()) {
      for (IndexDefinition key : keys(table)) {
        int position = 0;
        for (String column : key.columnNames(table)) {
          about(constraint(rows, key.name()), PUBLIC, table.name())
              .set("column_name", column)
              .set("ordinal_position", ++position);
        }
      }
    }
  }

  private static void checks(Catalog catalog, MetadataTable rows) {
    for (TableDefinition table : catalog.tables()) {
      table
          .checks()
          .forEach(check -> constraint(rows, check.name()).set("check_clause", check.sql()));
    }
  }

  private static List<IndexDefinition> keys(TableDefinition table) {
    return table.indexes().stream().filter(IndexDefinition::isUnique).toList();
  }

  private static MetadataTable.Row constraint(MetadataTable rows, String name) {
    return rows.add()
        .set("constraint_catalog", CATALOG)
        .set("constraint_schema", PUBLIC)
        .set("constraint_name", name);
  }

  private static MetadataTable.Row about(MetadataTable.Row row, String schema, String table) {
    return row.set("table_catalog", CATALOG).set("table_schema", schema).set("table_name", table);
  }

  private static String yesOrNo(boolean truth) {
    return truth ? "YES" : "NO";
  }
}
