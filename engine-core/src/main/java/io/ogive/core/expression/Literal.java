package io.ogive.core.expression;

import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import org.jspecify.annotations.Nullable;

/** A constant, boxed as its type's layout says. */
public record Literal(Type type, @Nullable Object value) implements Expression {
  public static final Literal TRUE = new Literal(Type.BOOLEAN, 1L);
  public static final Literal FALSE = new Literal(Type.BOOLEAN, 0L);

  public static Literal bigint(long value) {
    return new Literal(Type.BIGINT, value);
  }

  @Override
  public String toString() {
    return ValueFormat.toSql(type, value);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
