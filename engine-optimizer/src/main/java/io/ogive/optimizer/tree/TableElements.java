package io.ogive.optimizer.tree;

import io.ogive.core.catalog.CheckConstraint;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.jspecify.annotations.Nullable;

/** Gathers the columns and constraints of CREATE TABLE, or the one that ALTER TABLE adds. */
public final class TableElements {
  private record Check(@Nullable SqlIdentifier name, Rule condition) {}

  private final Map<String, ColumnDefinition> columns = new LinkedHashMap<>();
  private final List<SqlIdentifier> required = new ArrayList<>();
  private final Map<String, Rule> defaults = new LinkedHashMap<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<IndexKey> keys = new ArrayList<>();

  public void column(SqlIdentifier name, Type type) {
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

  public void notNull(SqlIdentifier name) {
    required.add(name);
  }

  /** A primary key makes its columns NOT NULL. */
  public void primaryKey(@Nullable SqlIdentifier name, List<SqlIdentifier> key) {
    keys.add(new IndexKey(name, key, IndexDefinition.Kind.PRIMARY_KEY));
    required.addAll(key);
  }

  public void unique(@Nullable SqlIdentifier name, List<SqlIdentifier> key) {
    keys.add(new IndexKey(name, key, IndexDefinition.Kind.UNIQUE));
  }

  public void defaultValue(SqlIdentifier column, Rule value) {
    if (defaults.put(Names.key(column.getSimple()), value) != null) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "a column can have only one DEFAULT", value.expression());
    }
  }

  public void check(@Nullable SqlIdentifier name, Rule condition) {
    checks.add(new Check(name, condition));
  }

  public List<IndexKey> keys() {
    return keys;
  }

  public List<String> columnNames() {
    return columns.values().stream().map(ColumnDefinition::name).toList();
  }

  /** The defaults, by their columns' names. */
  public Map<String, Rule> defaults() {
    return defaults;
  }

  public List<Rule> conditions() {
    return checks.stream().map(Check::condition).toList();
  }

  /** The table with these columns and checks after its own, and as yet without the keys. */
  public TableDefinition addTo(TableDefinition base) {
    TableDefinition table = base;
    for (ColumnDefinition column : columns.values()) {
      Rule value = defaults.get(Names.key(column.name()));
      table = table.withLastColumn(value == null ? column : column.withDefault(value.sql()));
    }
    TableDefinition complete = table;
    for (SqlIdentifier name : required) {
      int ordinal =
          table
              .ordinal(name.getSimple())
              .orElseThrow(
                  () ->
                      Positions.error(
                          ErrorCode.UNKNOWN_COLUMN,
                          "unknown column "
                              + Names.quote(name.getSimple())
                              + NameSuggester.suggestColumn(name.getSimple(), complete),
                          name));
      table = table.withColumn(ordinal, table.columns().get(ordinal).withNullable(false));
    }
    return table.withChecks(constraints(base));
  }

  private List<CheckConstraint> constraints(TableDefinition base) {
    Set<String> taken = new HashSet<>();
    base.checks().forEach(check -> taken.add(Names.key(check.name())));
    base.indexes().forEach(index -> taken.add(Names.key(index.name())));
    for (Check check : checks) {
      SqlIdentifier name = check.name();
      if (name != null && !taken.add(Names.key(name.getSimple()))) {
        throw Positions.error(
            ErrorCode.DUPLICATE_OBJECT,
            "constraint " + Names.quote(name.getSimple()) + " already exists",
            name);
      }
    }
    List<CheckConstraint> all = new ArrayList<>(base.checks());
    for (Check check : checks) {
      String name =
          check.name() != null
              ? check.name().getSimple()
              : newName(base.name(), check.condition(), taken);
      all.add(new CheckConstraint(name, check.condition().sql()));
    }
    return all;
  }

  /** Names a constraint as PostgreSQL does. */
  private static String newName(String table, Rule condition, Set<String> taken) {
    List<String> read =
        condition.columns().stream().map(name -> Names.key(name.getSimple())).distinct().toList();
    String stem = table + (read.size() == 1 ? "_" + read.get(0) : "") + "_check";
    String name = stem;
    for (int number = 1; !taken.add(Names.key(name)); number++) {
      name = stem + number;
    }
    return name;
  }
}
