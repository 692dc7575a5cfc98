package io.ogive.jdbc;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.Type;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.parameter.JavaLiterals;
import io.ogive.session.parameter.PreparedPlans;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Brings each of JDBC's setters down to one literal. */
abstract class ParameterSetters extends OgiveStatement implements PreparedStatement {
  ParameterSetters(OgiveConnection connection, boolean poolable) {
    super(connection, poolable);
  }

  abstract void set(int number, Literal value) throws SQLException;

  private Literal convert(int number, Supplier<Literal> conversion) throws SQLException {
    checkOpen();
    Literal value;
    try {
      value = conversion.get();
    } catch (RuntimeException | Error failure) {
      throw SqlErrors.translate(PreparedPlans.aboutParameter(number, OgiveException.from(failure)));
    }
    set(number, value);
    return value;
  }

  /** Warns if a number had too many digits for a DECIMAL, and lost some as a DOUBLE. */
  private void checkDigits(int number, @Nullable Object given, Literal bound) {
    if ((given instanceof BigDecimal || given instanceof BigInteger)
        && bound.value() instanceof Double rounded
        && BigDecimal.valueOf(rounded).compareTo(new BigDecimal(given.toString())) != 0) {
      warnAhead("parameter " + number + " has more than 38 digits, and is rounded to a DOUBLE");
    }
  }

  private void read(int number, @Nullable Reader text, long length) throws SQLException {
    if (convert(number, () -> JavaLiterals.read(text, length)).value() instanceof String read) {
      checkLength(number, read.length(), length);
    }
  }

  private void read(int number, @Nullable InputStream text, long length) throws SQLException {
    if (convert(number, () -> JavaLiterals.binary(text, length)).value() instanceof Bytes read) {
      checkLength(number, read.array().length, length);
    }
  }

  private void checkLength(int number, long found, long stated) {
    if (found < stated) {
      warnAhead("the stream of parameter " + number + " is shorter than its stated length");
    }
  }

  private void convert(int number, @Nullable Object value, int target, OptionalInt scaleOrLength)
      throws SQLException {
    long length = scaleOrLength.isPresent() ? scaleOrLength.getAsInt() : JavaLiterals.TO_THE_END;
    Literal bound =
        convert(
            number,
            () -> {
              Literal own =
                  value instanceof Reader reader
                      ? JavaLiterals.read(reader, length)
                      : value instanceof InputStream stream
                          ? JavaLiterals.binary(stream, length)
                          : JavaLiterals.of(value);
              return own.value() == null
                  ? own
                  : JavaLiterals.as(own, jdbcType(target), scaleOrLength);
            });
    if (target == Types.DECIMAL || target == Types.NUMERIC) {
      checkDigits(number, value, bound);
    }
  }

  private static JDBCType jdbcType(int code) {
    try {
      return JDBCType.valueOf(code);
    } catch (IllegalArgumentException unknown) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT, code + " is not one of java.sql.Types", unknown);
    }
  }

  private static int code(@Nullable SQLType type) throws SQLException {
    if (type instanceof JDBCType known) {
      return known.getVendorTypeNumber();
    }
    throw SqlErrors.of(ErrorCode.INVALID_ARGUMENT, "the target type must be a JDBCType");
  }

  @Override
  public final void setNull(int number, int type) throws SQLException {
    set(number, JavaLiterals.NULL);
  }

  @Override
  public final void setNull(int number, int type, @Nullable String typeName) throws SQLException {
    set(number, JavaLiterals.NULL);
  }

  @Override
  public final void setBoolean(int number, boolean value) throws SQLException {
    set(number, value ? Literal.TRUE : Literal.FALSE);
  }

  @Override
  public final void setByte(int number, byte value) throws SQLException {
    setInt(number, value);
  }

  @Override
  public final void setShort(int number, short value) throws SQLException {
    setInt(number, value);
  }

  @Override
  public final void setInt(int number, int value) throws SQLException {
    set(number, new Literal(Type.INTEGER, (long) value));
  }

  @Override
  public final void setLong(int number, long value) throws SQLException {
    set(number, Literal.bigint(value));
  }

  @Override
  public final void setFloat(int number, float value) throws SQLException {
    set(number, new Literal(Type.REAL, (double) value));
  }

  @Override
  public final void setDouble(int number, double value) throws SQLException {
    set(number, new Literal(Type.DOUBLE, value));
  }

  @Override
  public final void setBigDecimal(int number, @Nullable BigDecimal value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setString(int number, @Nullable String value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setNString(int number, @Nullable String value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setDate(int number, @Nullable Date value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setTime(int number, @Nullable Time value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setTimestamp(int number, @Nullable Timestamp value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setBytes(int number, byte @Nullable [] value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setDate(int number, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    convert(number, () -> JavaLiterals.of(value, calendar));
  }

  @Override
  public final void setTime(int number, @Nullable Time value, @Nullable Calendar calendar)
      throws SQLException {
    convert(number, () -> JavaLiterals.of(value, calendar));
  }

  @Override
  public final void setTimestamp(int number, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    convert(number, () -> JavaLiterals.of(value, calendar));
  }

  @Override
  public final void setObject(int number, @Nullable Object value) throws SQLException {
    checkDigits(number, value, convert(number, () -> JavaLiterals.of(value)));
  }

  @Override
  public final void setObject(int number, @Nullable Object value, int type) throws SQLException {
    convert(number, value, type, OptionalInt.empty());
  }

  @Override
  public final void setObject(int number, @Nullable Object value, int type, int scaleOrLength)
      throws SQLException {
    convert(number, value, type, OptionalInt.of(scaleOrLength));
  }

  @Override
  public final void setObject(int number, @Nullable Object value, SQLType type)
      throws SQLException {
    setObject(number, value, code(type));
  }

  @Override
  public final void setObject(int number, @Nullable Object value, SQLType type, int scaleOrLength)
      throws SQLException {
    setObject(number, value, code(type), scaleOrLength);
  }

  @Override
  public final void setAsciiStream(int number, @Nullable InputStream text) throws SQLException {
    setObject(number, text);
  }

  @Override
  public final void setAsciiStream(int number, @Nullable InputStream text, int length)
      throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setAsciiStream(int number, @Nullable InputStream text, long length)
      throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setBinaryStream(int number, @Nullable InputStream text) throws SQLException {
    setObject(number, text);
  }

  @Override
  public final void setBinaryStream(int number, @Nullable InputStream text, int length)
      throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setBinaryStream(int number, @Nullable InputStream text, long length)
      throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setCharacterStream(int number, @Nullable Reader text) throws SQLException {
    setObject(number, text);
  }

  @Override
  public final void setCharacterStream(int number, @Nullable Reader text, int length)
      throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setCharacterStream(int number, @Nullable Reader text, long length)
      throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setNCharacterStream(int number, @Nullable Reader text) throws SQLException {
    setObject(number, text);
  }

  @Override
  public final void setNCharacterStream(int number, @Nullable Reader text, long length)
      throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setClob(int number, @Nullable Reader text) throws SQLException {
    setObject(number, text);
  }

  @Override
  public final void setClob(int number, @Nullable Reader text, long length) throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setNClob(int number, @Nullable Reader text) throws SQLException {
    setObject(number, text);
  }

  @Override
  public final void setNClob(int number, @Nullable Reader text, long length) throws SQLException {
    read(number, text, length);
  }

  @Override
  public final void setClob(int number, @Nullable Clob text) throws SQLException {
    setObject(number, text == null ? null : text.getCharacterStream());
  }

  @Override
  public final void setNClob(int number, @Nullable NClob text) throws SQLException {
    setClob(number, text);
  }

  @Override
  public final void setURL(int number, @Nullable URL value) throws SQLException {
    setString(number, value == null ? null : value.toString());
  }

  @Deprecated
  @Override
  public final void setUnicodeStream(int number, InputStream text, int length) throws SQLException {
    throw SqlErrors.notSupported("setUnicodeStream");
  }

  @Override
  public final void setArray(int number, @Nullable Array value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setBlob(int number, @Nullable Blob value) throws SQLException {
    setObject(number, value == null ? null : value.getBinaryStream());
  }

  @Override
  public final void setBlob(int number, @Nullable InputStream value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public final void setBlob(int number, @Nullable InputStream value, long length)
      throws SQLException {
    read(number, value, length);
  }

  @Override
  public final void setRef(int number, Ref value) throws SQLException {
    throw SqlErrors.notSupported("the type REF");
  }

  @Override
  public final void setRowId(int number, RowId value) throws SQLException {
    throw SqlErrors.notSupported("the type ROWID");
  }

  @Override
  public final void setSQLXML(int number, SQLXML value) throws SQLException {
    throw SqlErrors.notSupported("the type XML");
  }
}
