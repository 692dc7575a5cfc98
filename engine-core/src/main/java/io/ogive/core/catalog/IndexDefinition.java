package io.ogive.core.catalog;

import java.util.List;

/**
 * An index of a table, and the constraint of the same name that it enforces, if any. Its order is
 * ascending in every column, with NULLs last.
 *
 * @param ordinals the positions in the table of the key's columns
 */
public record IndexDefinition(String name, List<Integer> ordinals, Kind kind) {
  /** What the index demands of its keys. The names are part of the file format. */
  public enum Kind {
    INDEX,
    UNIQUE,
    PRIMARY_KEY
  }

  public IndexDefinition {
    ordinals = List.copyOf(ordinals);
  }

  public boolean isUnique() {
    return kind != Kind.INDEX;
  }

  /** The key's columns, in its order. */
  public List<ColumnDefinition> columns(TableDefinition table) {
    return ordinals.stream().map(table.columns()::get).toList();
  }

  public List<String> columnNames(TableDefinition table) {
    return columns(table).stream().map(ColumnDefinition::name).toList();
  }

  /** The same index once the table has lost a column that is not in the key. */
  IndexDefinition withoutColumn(int dropped) {
    return new IndexDefinition(
        name, ordinals.stream().map(at -> at > dropped ? at - 1 : at).toList(), kind);
  }
}
