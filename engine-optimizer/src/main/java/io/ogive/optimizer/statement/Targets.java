package io.ogive.optimizer.statement;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.optimizer.tree.Positions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;

/** Finds the table and the columns that a statement names outside any query. */
final class Targets {
  private Targets() {}

  static TableDefinition table(Catalog catalog, SqlIdentifier name) {
    return catalog.table(name.getSimple()).orElseThrow(() -> notATable(catalog, name));
  }

  private static OgiveException notATable(Catalog catalog, SqlIdentifier name) {
    String quoted = '"' + name.getSimple() + '"';
    return catalog.view(name.getSimple()).isPresent()
        ? Positions.error(ErrorCode.WRONG_OBJECT_TYPE, quoted + " is a view, not a table", name)
        : Positions.error(
            ErrorCode.UNKNOWN_TABLE,
            "unknown table " + quoted + NameSuggester.suggestTable(name.getSimple(), catalog),
            name);
  }

  static List<ColumnDefinition> columns(TableDefinition table, List<SqlIdentifier> names) {
    Set<ColumnDefinition> columns = new LinkedHashSet<>();
    for (SqlIdentifier name : names) {
      if (!columns.add(table.columns().get(ordinal(table, name)))) {
        throw Positions.error(
            ErrorCode.DUPLICATE_COLUMN, "column \"" + name.getSimple() + "\" is named twice", name);
      }
    }
    return List.copyOf(columns);
  }

  static int ordinal(TableDefinition table, SqlIdentifier column) {
    return table
        .ordinal(column.getSimple())
        .orElseThrow(
            () ->
                Positions.error(
                    ErrorCode.UNKNOWN_COLUMN,
                    "unknown column \"%s\" in \"%s\"".formatted(column.getSimple(), table.name())
                        + NameSuggester.suggestColumn(column.getSimple(), table),
                    column));
  }
}
