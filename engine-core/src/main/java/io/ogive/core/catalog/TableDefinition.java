package io.ogive.core.catalog;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A table's name and columns. */
public record TableDefinition(String name, List<ColumnDefinition> columns) {
  /** The position of the named column. */
  public OptionalInt ordinal(String column) {
    return IntStream.range(0, columns.size())
        .filter(ordinal -> Names.match(columns.get(ordinal).name(), column))
        .findFirst();
  }
}
