package io.ogive.core.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A table's name, columns and constraints. */
public record TableDefinition(
    String name, List<ColumnDefinition> columns, List<CheckConstraint> checks) {
  public TableDefinition {
    columns = List.copyOf(columns);
    checks = List.copyOf(checks);
  }

  public TableDefinition(String name, List<ColumnDefinition> columns) {
    this(name, columns, List.of());
  }

  /** The position of the named column. */
  public OptionalInt ordinal(String column) {
    return IntStream.range(0, columns.size())
        .filter(ordinal -> Names.match(columns.get(ordinal).name(), column))
        .findFirst();
  }

  public Optional<CheckConstraint> check(String constraint) {
    return checks.stream().filter(check -> Names.match(check.name(), constraint)).findFirst();
  }

  public TableDefinition withName(String newName) {
    return new TableDefinition(newName, columns, checks);
  }

  public TableDefinition withChecks(List<CheckConstraint> newChecks) {
    return new TableDefinition(name, columns, newChecks);
  }

  /** The table with this column in place of the one at the position. */
  public TableDefinition withColumn(int ordinal, ColumnDefinition column) {
    List<ColumnDefinition> changed = new ArrayList<>(columns);
    changed.set(ordinal, column);
    return new TableDefinition(name, changed, checks);
  }

  public TableDefinition withLastColumn(ColumnDefinition column) {
    List<ColumnDefinition> changed = new ArrayList<>(columns);
    changed.add(column);
    return new TableDefinition(name, changed, checks);
  }

  public TableDefinition withoutColumn(int ordinal) {
    List<ColumnDefinition> changed = new ArrayList<>(columns);
    changed.remove(ordinal);
    return new TableDefinition(name, changed, checks);
  }
}
