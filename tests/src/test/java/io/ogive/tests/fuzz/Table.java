package io.ogive.tests.fuzz;

import java.util.List;

/**
 * Something to select from.
 *
 * @param rows an upper bound
 * @param stored whether it is a base table, whose first column is a unique {@code id}
 */
record Table(String name, List<Field> columns, long rows, boolean stored) {
  List<Field> columnsAs(String alias) {
    return columns.stream()
        .map(column -> new Field(alias + "." + column.name(), column.kind()))
        .toList();
  }
}
