package io.ogive.cli.listing;

import static io.ogive.session.SqlVocabulary.spell;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.type.EnumLabels;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the SQL that creates a table or a view. */
final class DdlWriter {
  private DdlWriter() {}

  /** The table with its constraints, and then its other indexes. */
  static String of(TableDefinition table) {
    List<String> elements = new ArrayList<>();
    StringBuilder indexes = new StringBuilder();
    table.columns().forEach(column -> elements.add(of(column)));
    for (IndexDefinition index : table.indexes()) {

      if (index.isUnique()) {
        elements.add(
            constraint(index.name()) + index.kind().name().replace('_', ' ') + key(index, table));
      } else {
        indexes.append(createIndex(index, table));
      }
    }
    table
        .checks()
        .forEach(check -> elements.add(constraint(check.name()) + "CHECK (" + check.sql() + ")"));
    return "CREATE TABLE "
        + spell(table.name())
        + " (\n  "
        + String.join(",\n  ", elements)
        + "\n);\n"
        + indexes;
  }

  private static String of(ColumnDefinition column) {
    return spell(column.name())
        + " "
        + spelled(column.type(), column.widens())
        + (column.nullable() ? "" : " NOT NULL")
        + (column.defaultSql() == null ? "" : " DEFAULT " + column.defaultSql());
  }

  private static String spelled(Type type, boolean widens) {
    if (type.kind() == TypeKind.ARRAY) {
      return spelled(type.element(), widens) + "[]";
    }
    if (type.isEnum()) {
      return spell(type.labels().name());
    }
    return widens ? "NUMERIC" : type.toString();
  }

  private static String constraint(String name) {
    return "CONSTRAINT " + spell(name) + " ";
  }

  private static String createIndex(IndexDefinition index, TableDefinition table) {
    return (index.isUnique() ? "CREATE UNIQUE INDEX " : "CREATE INDEX ")
        + spell(index.name())
        + " ON "
        + spell(table.name())
        + key(index, table)
        + ";\n";
  }

  private static String key(IndexDefinition index, TableDefinition table) {
    return " (" + names(index.columns(table)) + ")";
  }

  static String of(EnumLabels type) {
    return "CREATE TYPE "
        + spell(type.name())
        + type.list().stream()
            .map(EnumLabels::quote)
            .collect(Collectors.joining(", ", " AS ENUM (", ");\n"));
  }

  static String of(ViewDefinition view) {
    return "CREATE VIEW " + namedQuery(view) + ";\n";
  }

  /** The view, and then its indexes. */
  static String of(MaterializedView view) {
    return "CREATE MATERIALIZED VIEW "
        + namedQuery(view.definition())
        + (view.status() == MaterializedView.Status.UNPOPULATED ? "\nWITH NO DATA;\n" : ";\n")
        + view.table().indexes().stream()
            .map(index -> createIndex(index, view.table()))
            .collect(Collectors.joining());
  }

  private static String namedQuery(ViewDefinition view) {
    return spell(view.name()) + " (" + names(view.columns()) + ") AS\n" + view.sql();
  }

  static String names(List<ColumnDefinition> columns) {
    return columns.stream().map(column -> spell(column.name())).collect(Collectors.joining(", "));
  }
}
