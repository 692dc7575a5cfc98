package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of some operator's output.
 *
 * @param id unique within one statement
 * @param name for display only
 */
public record Column(int id, String name, Type type) implements Expression {
  public static List<Type> types(List<Column> columns) {
    return columns.stream().map(Column::type).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column && id == column.id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return name;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
