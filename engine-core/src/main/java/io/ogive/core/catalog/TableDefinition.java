package io.ogive.core.catalog;

import io.ogive.core.statistics.TableStatistics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A table's name, columns, constraints and indexes. */
public record TableDefinition(
    String name,
    List<ColumnDefinition> columns,
    List<CheckConstraint> checks,
    List<IndexDefinition> indexes)
    implements TableSource {
  public TableDefinition {
    indexes = List.copyOf(indexes);
    columns = List.copyOf(columns);
    checks = List.copyOf(checks);
  }

  public TableDefinition(String name, List<ColumnDefinition> columns) {
    this(name, columns, List.of(), List.of());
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

  public Optional<IndexDefinition> index(String indexName) {
    return indexes.stream().filter(index -> Names.match(index.name(), indexName)).findFirst();
  }

  /** Whether an index has a column at one of these positions. */
  public boolean indexesAny(List<Integer> ordinals) {
    return indexes.stream().anyMatch(index -> !Collections.disjoint(index.ordinals(), ordinals));
  }

  public TableDefinition withIndexes(List<IndexDefinition> newIndexes) {
    return new TableDefinition(name, columns, checks, newIndexes);
  }

  public TableDefinition withName(String newName) {
    return new TableDefinition(newName, columns, checks, indexes);
  }

  public TableDefinition withChecks(List<CheckConstraint> newChecks) {
    return new TableDefinition(name, columns, newChecks, indexes);
  }

  /** The table with this column in place of the one at the position. */
  public TableDefinition withColumn(int ordinal, ColumnDefinition column) {
    List<ColumnDefinition> changed = new ArrayList<>(columns);
    changed.set(ordinal, column);
    return new TableDefinition(name, changed, checks, indexes);
  }

  public TableDefinition withLastColumn(ColumnDefinition column) {
    List<ColumnDefinition> changed = new ArrayList<>(columns);
    changed.add(column);
    return new TableDefinition(name, changed, checks, indexes);
  }

  /** The table without a column, and without the indexes that have it in their keys. */
  public TableDefinition withoutColumn(int ordinal) {
    List<ColumnDefinition> changed = new ArrayList<>(columns);
    changed.remove(ordinal);
    List<IndexDefinition> kept =
        indexes.stream()
            .filter(index -> !index.ordinals().contains(ordinal))
            .map(index -> index.withoutColumn(ordinal))
            .toList();
    return new TableDefinition(name, changed, checks, kept);
  }

  @Override
  public long rowCount(Catalog catalog) {
    return catalog.rowCount(name);
  }

  @Override
  public Optional<TableStatistics> statistics(Catalog catalog) {
    return catalog.statistics(name);
  }

  @Override
  public Pushdown pushdown() {
    return Pushdown.EXACT;
  }
}
