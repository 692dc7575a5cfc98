package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.binder.SchemaNames;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the table and the columns that a statement names outside any query. */
final class Targets {
  private Targets() {}

  static TableDefinition table(Catalog catalog, QualifiedName qualified) {
    Identifier name = SchemaNames.target(qualified);
    return catalog
        .table(name.name())
        .orElseThrow(
            () ->
                catalog.view(name.name()).isPresent()
                    ? Positions.error(
                        ErrorCode.WRONG_OBJECT_TYPE,
                        name.quoted() + " is a view, not a table",
                        name)
                    : SchemaNames.unknownTable(name, catalog));
  }

  /** A table whose rows and columns a statement may change, which no materialized view is. */
  static TableDefinition writable(Catalog catalog, QualifiedName name) {
    refuseMaterialized(catalog, name);
    return table(catalog, name);
  }

  static void refuseMaterialized(Catalog catalog, QualifiedName qualified) {
    Identifier name = SchemaNames.target(qualified);
    if (catalog.materializedView(name.name()).isPresent()) {
      throw Positions.error(
          ErrorCode.WRONG_OBJECT_TYPE,
          "cannot change materialized view " + name.quoted() + "; change its tables and REFRESH it",
          name);
    }
  }

  static MaterializedView materializedView(Catalog catalog, Identifier name) {
    return catalog
        .materializedView(name.name())
        .orElseThrow(
            () ->
                catalog.table(name.name()).isPresent() || catalog.view(name.name()).isPresent()
                    ? Positions.error(
                        ErrorCode.WRONG_OBJECT_TYPE,
                        name.quoted() + " is not a materialized view",
                        name)
                    : SchemaNames.unknownTable(name, catalog));
  }

  static List<String> names(List<QualifiedName> names) {
    return names.stream().map(name -> SchemaNames.target(name).name()).toList();
  }

  /** The stem, with a number after it if need be. It is taken from now on. */
  static String unusedName(String stem, Set<String> taken) {
    String name = stem;
    for (int number = 1; !taken.add(Names.key(name)); number++) {
      name = stem + number;
    }
    return name;
  }

  static List<ColumnDefinition> columns(TableDefinition table, List<Identifier> names) {
    Set<ColumnDefinition> columns = new LinkedHashSet<>();
    for (Identifier name : names) {
      if (!columns.add(table.columns().get(ordinal(table, name)))) {
        throw Positions.error(
            ErrorCode.DUPLICATE_COLUMN, "column \"" + name.name() + "\" is named twice", name);
      }
    }
    return List.copyOf(columns);
  }

  static int ordinal(TableDefinition table, Identifier column) {
    return table
        .ordinal(column.name())
        .orElseThrow(
            () ->
                Positions.error(
                    ErrorCode.UNKNOWN_COLUMN,
                    "unknown column \"%s\" in \"%s\"".formatted(column.name(), table.name())
                        + NameSuggester.suggestColumn(column.name(), table),
                    column));
  }
}
