package io.ogive.jdbc.result;

import static java.util.Objects.requireNonNull;

import io.ogive.core.expression.Literal;
import io.ogive.core.type.ValueFormat;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.error.Warnings;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A struct that was read from a result, or made to be bound. It is not NULL. */
public record OgiveStruct(Literal literal) implements Struct {
  @Override
  public String getSQLTypeName() {
    return literal.type().toString();
  }

  @Override
  public @Nullable Object[] getAttributes() throws SQLException {
    JavaValues values = new JavaValues(new Warnings());
    return SqlErrors.call(
        () ->
            (Object[])
                values.convert(literal.type(), requireNonNull(literal.value()), Object[].class));
  }

  @Override
  public @Nullable Object[] getAttributes(Map<String, Class<?>> map) throws SQLException {
    return getAttributes();
  }

  @Override
  public String toString() {
    return ValueFormat.format(literal.type(), requireNonNull(literal.value()));
  }
}
