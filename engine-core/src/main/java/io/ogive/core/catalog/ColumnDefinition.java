package io.ogive.core.catalog;

import io.ogive.core.type.Type;
import java.util.List;

/** A column of a table or a file. */
public record ColumnDefinition(String name, Type type, boolean nullable) {
  public static List<Type> types(List<ColumnDefinition> columns) {
    return columns.stream().map(ColumnDefinition::type).toList();
  }
}
