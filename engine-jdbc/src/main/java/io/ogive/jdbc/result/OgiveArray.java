package io.ogive.jdbc.result;

import static java.util.Objects.requireNonNull;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.error.Warnings;
import io.ogive.session.ResultRows;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An array that was read from a result, or made to be bound. It holds its elements itself. */
public final class OgiveArray implements Array {
  private final Literal value;
  private final JavaValues values = new JavaValues(new Warnings());

  /** Takes an array that is not NULL. */
  public OgiveArray(Literal value) {
    this.value = value;
  }

  public Literal literal() {
    return value;
  }

  private List<@Nullable Object> elements() {
    return ((NestedValue) requireNonNull(value.value())).items();
  }

  @Override
  public String getBaseTypeName() {
    return JdbcTypes.name(value.type().element());
  }

  @Override
  public int getBaseType() {
    return JdbcTypes.jdbcType(value.type().element()).getVendorTypeNumber();
  }

  /**
   * An array of the class that {@code getObject} gives for an element, such as {@code Integer[][]}.
   */
  @Override
  public Object getArray() throws SQLException {
    return getArray(1, elements().size());
  }

  @Override
  public Object getArray(Map<String, Class<?>> map) throws SQLException {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    NestedValue part = NestedValue.array(slice(index, count));
    return SqlErrors.call(
        () -> values.convert(value.type(), part, JavaValues.arrayClass(value.type())));
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> map) throws SQLException {
    return getArray(index, count);
  }

  private List<@Nullable Object> slice(long index, int count) throws SQLException {
    int size = elements().size();
    if (index < 1 || index > size + 1L || count < 0) {
      throw SqlErrors.of(
          ErrorCode.INVALID_ARGUMENT,
          "an array of %s elements has no %s from index %s on".formatted(size, count, index));
    }
    return elements().subList((int) index - 1, (int) Math.min(size, index - 1 + count));
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, elements().size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> map) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Object element : slice(index, count)) {
      rows.add(Arrays.asList(index + rows.size(), element));
    }
    return new OgiveResultSet(
        ResultRows.of(
            List.of(
                new ColumnDefinition("INDEX", Type.INTEGER, /* nullable= */ false),
                new ColumnDefinition("VALUE", value.type().element(), /* nullable= */ true)),
            rows),
        null);
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> map)
      throws SQLException {
    return getResultSet(index, count);
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return ValueFormat.format(value.type(), requireNonNull(value.value()));
  }
}
