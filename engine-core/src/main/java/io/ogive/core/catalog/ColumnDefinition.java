package io.ogive.core.catalog;

import io.ogive.core.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table or a file.
 *
 * @param defaultSql the text of the expression that gives its value where a statement does not
 * @param widens whether it was declared as NUMERIC with no precision, so that its type grows to
 *     keep the digits that it is given
 */
public record ColumnDefinition(
    String name, Type type, boolean nullable, @Nullable String defaultSql, boolean widens) {
  public ColumnDefinition {
    type = type.declared();
  }

  public ColumnDefinition(String name, Type type, boolean nullable) {
    this(name, type, nullable, null);
  }

  public ColumnDefinition(String name, Type type, boolean nullable, @Nullable String defaultSql) {
    this(name, type, nullable, defaultSql, false);
  }

  public static List<Type> types(List<ColumnDefinition> columns) {
    return columns.stream().map(ColumnDefinition::type).toList();
  }

  public ColumnDefinition withName(String newName) {
    return new ColumnDefinition(newName, type, nullable, defaultSql, widens);
  }

  public ColumnDefinition withNullable(boolean allowed) {
    return new ColumnDefinition(name, type, allowed, defaultSql, widens);
  }

  public ColumnDefinition withDefault(@Nullable String sql) {
    return new ColumnDefinition(name, type, nullable, sql, widens);
  }

  public ColumnDefinition withType(Type other) {
    return new ColumnDefinition(name, other, nullable, defaultSql, widens);
  }

  /** The type to which a value is converted on its way into the column. */
  public Type assignedType() {
    return widens ? type.keepingDigits(name) : type;
  }
}
