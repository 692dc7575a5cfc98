package io.ogive.jdbc.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Primitives;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.session.Rows;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cursor over a running query. It holds one batch, and asks for the next when that is read. */
public final class OgiveResultSet extends LabelledResultSet {
  private static final Batch NO_ROWS = new Batch(List.of(), 0);

  private final Rows rows;
  private final @Nullable Statement statement;
  private final Runnable onClose;
  private final OgiveResultSetMetaData metaData;
  private final Map<String, Integer> positions = new HashMap<>();
  private final long maxRows;
  private Batch batch = NO_ROWS;
  private int row;
  private long rowNumber;
  private boolean pastEnd;
  private boolean wasNull;
  private int fetchSize;
  private volatile boolean closed;

  /** Stops after {@code maxRows} rows, unless that is 0. */
  public OgiveResultSet(Rows rows, long maxRows, @Nullable Statement statement, Runnable onClose) {
    this.rows = rows;
    this.maxRows = maxRows == 0 ? Long.MAX_VALUE : maxRows;
    this.statement = statement;
    this.onClose = onClose;
    this.metaData = new OgiveResultSetMetaData(rows.columns());
  }

  @Override
  public boolean next() throws SQLException {
    checkOpen();
    if (pastEnd) {
      return false;
    }
    if (++row >= batch.size() || rowNumber == maxRows) {
      // A failed fetch must not leave the cursor on a batch whose buffers it has overwritten.
      batch = NO_ROWS;
      row = 0;
      Batch fetched = rowNumber == maxRows ? null : SqlErrors.call(rows::next);
      if (fetched == null) {
        pastEnd = true;
        SqlErrors.run(rows::close);
        return false;
      }
      batch = fetched;
    }
    rowNumber++;
    return true;
  }

  @Override
  public void close() throws SQLException {
    if (!closed) {
      closed = true;
      SqlErrors.run(rows::close);
      SqlErrors.run(onClose);
    }
  }

  private void checkOpen() throws SQLException {
    if (closed) {
      throw SqlErrors.of(ErrorCode.INVALID_CURSOR_STATE, "the result set is closed");
    }
  }

  /** The vector that holds a value of the current row. Notes whether the value is NULL. */
  private Vector vector(int column) throws SQLException {
    checkOpen();
    metaData.column(column);
    if (batch.size() == 0) {
      throw SqlErrors.of(
          ErrorCode.INVALID_CURSOR_STATE, "the result set is not on a row: call next()");
    }
    Vector vector = batch.column(column - 1);
    wasNull = vector.isNull(row);
    return vector;
  }

  private Type type(int column) throws SQLException {
    return metaData.column(column).type();
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> target) throws SQLException {
    Object value = vector(column).get(row);
    try {
      Class<T> boxed = Primitives.wrap(target);
      return value == null ? null : boxed.cast(JavaValues.convert(type(column), value, boxed));
    } catch (RuntimeException failure) {
      throw SqlErrors.translate(failure);
    }
  }

  private <T> T getOr(int column, Class<T> target, T forNull) throws SQLException {
    return Objects.requireNonNullElse(getObject(column, target), forNull);
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    if (type(column).isInteger() && vector(column) instanceof LongVector longs && !wasNull) {
      long value = longs.values()[row];
      return type(column).kind() == TypeKind.BIGINT ? (Object) value : (Object) (int) value;
    }
    return getObject(column, Object.class);
  }

  @Override
  public @Nullable Object getObject(int column, Map<String, Class<?>> types) throws SQLException {
    return getObject(column);
  }

  @Override
  public long getLong(int column) throws SQLException {
    if (vector(column) instanceof LongVector longs && type(column).isInteger()) {
      return wasNull ? 0 : longs.values()[row];
    }
    return getOr(column, Long.class, 0L);
  }

  @Override
  public int getInt(int column) throws SQLException {
    long value = getLong(column);
    return value == (int) value ? (int) value : getOr(column, Integer.class, 0);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    if (vector(column) instanceof DoubleVector doubles) {
      return wasNull ? 0 : doubles.values()[row];
    }
    return getOr(column, Double.class, 0.0);
  }

  @Override
  public @Nullable String getString(int column) throws SQLException {
    return vector(column) instanceof TextVector text
        ? text.get(row)
        : getObject(column, String.class);
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    return getOr(column, Boolean.class, false);
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return getOr(column, Byte.class, (byte) 0);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return getOr(column, Short.class, (short) 0);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    return getOr(column, Float.class, 0f);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    return getObject(column, BigDecimal.class);
  }

  @Deprecated
  @Override
  public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    BigDecimal value = getBigDecimal(column);
    return value == null ? null : value.setScale(scale, RoundingMode.HALF_UP);
  }

  @Override
  public @Nullable Date getDate(int column) throws SQLException {
    return getObject(column, Date.class);
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
    LocalDate date = getObject(column, LocalDate.class);
    return date == null || calendar == null
        ? getDate(column)
        : new Date(instant(date.atStartOfDay(), calendar).toEpochMilli());
  }

  @Override
  public @Nullable Time getTime(int column) throws SQLException {
    return getObject(column, Time.class);
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
    LocalTime time = getObject(column, LocalTime.class);
    return time == null || calendar == null
        ? getTime(column)
        : new Time(instant(LocalDate.EPOCH.atTime(time), calendar).toEpochMilli());
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column) throws SQLException {
    return getObject(column, Timestamp.class);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar)
      throws SQLException {
    LocalDateTime moment = getObject(column, LocalDateTime.class);
    return moment == null || calendar == null
        ? getTimestamp(column)
        : Timestamp.from(instant(moment, calendar));
  }

  private static Instant instant(LocalDateTime moment, Calendar calendar) {
    return moment.atZone(calendar.getTimeZone().toZoneId()).toInstant();
  }

  @Override
  public @Nullable String getNString(int column) throws SQLException {
    return getString(column);
  }

  @Override
  public byte @Nullable [] getBytes(int column) throws SQLException {
    String text = getString(column);
    return text == null ? null : text.getBytes(UTF_8);
  }

  @Override
  public @Nullable InputStream getBinaryStream(int column) throws SQLException {
    byte[] bytes = getBytes(column);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  @Override
  public @Nullable InputStream getAsciiStream(int column) throws SQLException {
    return getBinaryStream(column);
  }

  @Override
  public @Nullable Reader getCharacterStream(int column) throws SQLException {
    String text = getString(column);
    return text == null ? null : new StringReader(text);
  }

  @Override
  public @Nullable Reader getNCharacterStream(int column) throws SQLException {
    return getCharacterStream(column);
  }

  @Override
  public int findColumn(String label) throws SQLException {
    Integer known = positions.get(label);
    if (known != null) {
      return known;
    }
    for (int column = 1; label != null && column <= metaData.getColumnCount(); column++) {
      if (Names.match(metaData.getColumnLabel(column), label)) {
        positions.put(label, column);
        return column;
      }
    }
    throw SqlErrors.of(ErrorCode.UNKNOWN_COLUMN, "the result has no column \"" + label + "\"");
  }

  @Override
  public boolean wasNull() {
    return wasNull;
  }

  @Override
  public ResultSetMetaData getMetaData() {
    return metaData;
  }

  @Override
  public @Nullable Statement getStatement() {
    return statement;
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public int getRow() {
    return pastEnd ? 0 : (int) rowNumber;
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    checkOpen();
    return rowNumber == 0 && !pastEnd && SqlErrors.call(rows::hasRows);
  }

  @Override
  public boolean isFirst() {
    return rowNumber == 1 && !pastEnd;
  }

  @Override
  public boolean isLast() throws SQLException {
    throw SqlErrors.notSupported("isLast on a streaming result set");
  }

  @Override
  public boolean isAfterLast() {
    return pastEnd && rowNumber > 0;
  }

  @Override
  public int getFetchSize() {
    return fetchSize;
  }

  @Override
  public void setFetchSize(int hint) {
    fetchSize = hint;
  }

  @Override
  public int getHoldability() {
    return HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public @Nullable SQLWarning getWarnings() {
    return null;
  }

  @Override
  public void clearWarnings() {}

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return SqlErrors.unwrap(this, type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }
}
