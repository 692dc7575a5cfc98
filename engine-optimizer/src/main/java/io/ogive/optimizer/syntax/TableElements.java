package io.ogive.optimizer.syntax;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlIdentifier;

/** Gathers the columns and constraints of CREATE TABLE. */
final class TableElements {
  private final Map<String, ColumnDefinition> columns = new LinkedHashMap<>();
  private final List<SqlIdentifier> required = new ArrayList<>();
  private boolean hasKey;

  void column(SqlIdentifier name, Type type) {
    ColumnDefinition column = new ColumnDefinition(name.getSimple(), type, true);
    if (type.isInterval()) {
      throw Positions.locate(
          OgiveException.notSupported("an INTERVAL column"), name.getParserPosition());
    }
    if (columns.putIfAbsent(Names.key(column.name()), column) != null) {
      throw Positions.error(
          ErrorCode.DUPLICATE_COLUMN, "column \"" + column.name() + "\" is named twice", name);
    }
    if (columns.size() > Limits.COLUMNS) {
      throw Positions.error(
          ErrorCode.LIMIT_EXCEEDED,
          "a table can have at most " + Limits.COLUMNS + " columns",
          name);
    }
  }

  void notNull(SqlIdentifier name) {
    required.add(name);
  }

  /** A key makes its columns NOT NULL. */
  void primaryKey(List<SqlIdentifier> key) {
    if (hasKey) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "a table can have only one primary key", key.get(0));
    }
    hasKey = true;
    required.addAll(key);
  }

  Command createTable(SqlIdentifier table, Command.OnExisting onExisting) {
    for (SqlIdentifier name : required) {
      String key = Names.key(name.getSimple());
      ColumnDefinition column = columns.get(key);
      if (column == null) {
        throw Positions.error(
            ErrorCode.UNKNOWN_COLUMN, "unknown column \"" + name.getSimple() + '"', name);
      }
      columns.put(key, new ColumnDefinition(column.name(), column.type(), false));
    }
    return new Command.CreateTable(
        new TableDefinition(table.getSimple(), List.copyOf(columns.values())), onExisting, null);
  }
}
