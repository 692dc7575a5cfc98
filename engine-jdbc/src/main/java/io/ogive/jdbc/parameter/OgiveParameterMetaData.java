package io.ogive.jdbc.parameter;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.type.Type;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.result.JdbcTypes;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;

/** The type that each {@code ?} meets. */
public final class OgiveParameterMetaData implements ParameterMetaData {
  private final List<Type> types;
  private final boolean firstIsOut;

  public OgiveParameterMetaData(List<Type> types, boolean firstIsOut) {
    this.firstIsOut = firstIsOut;
    this.types = types;
  }

  /** Refuses a number that names none of {@code count} parameters. */
  public static void checkNumber(int number, int count) throws SQLException {
    if (number < 1 || number > count) {
      throw SqlErrors.of(
          ErrorCode.INVALID_ARGUMENT,
          "there is no parameter " + number + ": the statement has " + count);
    }
  }

  private Type type(int number) throws SQLException {
    checkNumber(number, types.size());
    return types.get(number - 1);
  }

  @Override
  public int getParameterCount() {
    return types.size();
  }

  @Override
  public int isNullable(int number) throws SQLException {
    checkNumber(number, types.size());
    return parameterNullableUnknown;
  }

  @Override
  public boolean isSigned(int number) throws SQLException {
    return type(number).isNumeric();
  }

  @Override
  public int getPrecision(int number) throws SQLException {
    return JdbcTypes.precision(type(number));
  }

  @Override
  public int getScale(int number) throws SQLException {
    return JdbcTypes.scale(type(number));
  }

  @Override
  public int getParameterType(int number) throws SQLException {
    return JdbcTypes.jdbcType(type(number)).getVendorTypeNumber();
  }

  @Override
  public String getParameterTypeName(int number) throws SQLException {
    return JdbcTypes.name(type(number));
  }

  @Override
  public String getParameterClassName(int number) throws SQLException {
    return JdbcTypes.javaClass(type(number)).getName();
  }

  @Override
  public int getParameterMode(int number) throws SQLException {
    checkNumber(number, types.size());
    return firstIsOut && number == 1 ? parameterModeOut : parameterModeIn;
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return SqlErrors.unwrap(this, type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return SqlErrors.isWrapperFor(this, type);
  }
}
