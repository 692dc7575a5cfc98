package io.ogive.core.catalog;

import io.ogive.core.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table or a file.
 *
 * @param defaultSql the text of the expression that gives its value where a statement does not
 */
public record ColumnDefinition(
    String name, Type type, boolean nullable, @Nullable String defaultSql) {
  public ColumnDefinition {
    type = type.declared();
  }

  public ColumnDefinition(String name, Type type, boolean nullable) {
    this(name, type, nullable, null);
  }

  public static List<Type> types(List<ColumnDefinition> columns) {
    return columns.stream().map(ColumnDefinition::type).toList();
  }

  public ColumnDefinition withName(String newName) {
    return new ColumnDefinition(newName, type, nullable, defaultSql);
  }

  public ColumnDefinition withType(Type other) {
    return new ColumnDefinition(name, other, nullable, defaultSql);
  }

  public ColumnDefinition withNullable(boolean allowed) {
    return new ColumnDefinition(name, type, allowed, defaultSql);
  }

  public ColumnDefinition withDefault(@Nullable String sql) {
    return new ColumnDefinition(name, type, nullable, sql);
  }
}
