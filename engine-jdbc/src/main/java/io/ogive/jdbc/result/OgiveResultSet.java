package io.ogive.jdbc.result;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Primitives;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.error.Warnings;
import io.ogive.session.ResultRows;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cursor over a running query. It holds one batch, and asks for the next when that is read. */
public final class OgiveResultSet extends ConvertingResultSet {
  private static final Batch NO_ROWS = new Batch(List.of(), 0);

  private final @Nullable Statement statement;
  private final Runnable onClose;
  private final OgiveResultSetMetaData metaData;
  private final Map<String, Integer> positions = new HashMap<>();
  private final long maxRows;
  private final QueryTimeout limit;
  private final int fieldBytes;
  private final Warnings warnings = new Warnings();
  private final JavaValues values = new JavaValues(warnings);

  /** Null once closed, since a query holds its database. */
  private volatile @Nullable ResultRows rows;

  private Batch batch = NO_ROWS;

  /** The batch after this one, if {@link #isLast} has fetched it. */
  private @Nullable Batch ahead;

  private int row;
  private long rowNumber;
  private boolean pastEnd;
  private boolean wasNull;
  private int fetchSize;

  /** Rows with no limits. */
  public OgiveResultSet(ResultRows rows, @Nullable Statement statement) {
    this(rows, ReadLimits.none(), statement, () -> {});
  }

  public OgiveResultSet(
      ResultRows rows, ReadLimits limits, @Nullable Statement statement, Runnable onClose) {
    this.rows = rows;
    this.limit = limits.time();
    this.maxRows = limits.rows() == 0 ? Long.MAX_VALUE : limits.rows();
    this.fieldBytes = limits.fieldBytes();
    this.fetchSize = limits.fetchSize();
    this.statement = statement;
    this.onClose = onClose;
    this.metaData = new OgiveResultSetMetaData(rows.columns());
  }

  @Override
  public boolean next() throws SQLException {
    ResultRows source = rows();
    warnings.clear();
    if (pastEnd) {
      return false;
    }
    if (++row >= batch.size() || rowNumber == maxRows) {
      // A failed fetch must not leave the cursor on a batch whose buffers it has overwritten.
      batch = NO_ROWS;
      row = 0;
      Batch fetched = rowNumber == maxRows ? null : fetch(source);
      ahead = null;
      if (fetched == null) {
        pastEnd = true;
        SqlErrors.run(source::close);
        return false;
      }
      batch = fetched;
    }
    rowNumber++;
    return true;
  }

  private @Nullable Batch fetch(ResultRows source) throws SQLException {
    return ahead != null ? ahead : limit.call(source::next);
  }

  @Override
  public void close() throws SQLException {
    ResultRows closing = rows;
    if (closing != null) {
      rows = null;
      batch = NO_ROWS;
      ahead = null;
      SqlErrors.run(closing::close);
      SqlErrors.run(onClose);
    }
  }

  @Override
  void checkOpen() throws SQLException {
    rows();
  }

  private ResultRows rows() throws SQLException {
    ResultRows open = rows;
    if (open == null) {
      throw SqlErrors.of(ErrorCode.INVALID_CURSOR_STATE, "the result set is closed");
    }
    return open;
  }

  /** The vector that holds a value of the current row. Notes whether the value is NULL. */
  private Vector vector(int column) throws SQLException {
    // Read once, since another thread may close the result set.
    Batch current = batch;
    checkOpen();
    metaData.column(column);
    if (current.size() == 0) {
      throw SqlErrors.of(
          ErrorCode.INVALID_CURSOR_STATE, "the result set is not on a row: call next()");
    }
    Vector vector = current.column(column - 1);
    wasNull = vector.isNull(row);
    return vector;
  }

  private Type type(int column) throws SQLException {
    return metaData.column(column).type();
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> target) throws SQLException {
    SqlErrors.checkGiven(target, "the class");
    Object value = vector(column).get(row);
    try {
      Class<T> boxed = Primitives.wrap(target);
      if (value instanceof String text && fieldBytes > 0 && JavaValues.isText(boxed)) {
        value = JavaValues.cut(text, fieldBytes);
      }
      return value == null ? null : boxed.cast(values.convert(type(column), value, boxed));
    } catch (RuntimeException failure) {
      throw SqlErrors.translate(failure);
    }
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
    return vector(column) instanceof TextVector text && fieldBytes == 0
        ? text.get(row)
        : getObject(column, String.class);
  }

  @Override
  public int findColumn(String label) throws SQLException {
    checkOpen();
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
  public boolean wasNull() throws SQLException {
    checkOpen();
    return wasNull;
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return metaData;
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    checkOpen();
    return statement;
  }

  @Override
  public boolean isClosed() {
    return rows == null;
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return pastEnd ? 0 : Ints.saturatedCast(rowNumber);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    checkOpen();
    return rowNumber == 0 && !pastEnd && limit.call(rows()::hasRows);
  }

  @Override
  public boolean isFirst() throws SQLException {
    checkOpen();
    return rowNumber == 1 && !pastEnd;
  }

  @Override
  public boolean isLast() throws SQLException {
    Batch current = batch;
    ResultRows source = rows();
    if (current.size() == 0 || rowNumber == maxRows || row + 1 < current.size()) {
      return current.size() > 0 && rowNumber == maxRows;
    }
    if (ahead == null) {
      // Fetching overwrites the current row, so the cursor moves to a copy of it.
      BatchBuilder copy = new BatchBuilder(ColumnDefinition.types(source.columns()));
      copy.append(current, row, 1);
      batch = copy.build();
      row = 0;
      ahead = fetch(source);
    }
    return ahead == null;
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    checkOpen();
    return pastEnd && rowNumber > 0;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int hint) throws SQLException {
    checkOpen();
    if (hint < 0) {
      throw SqlErrors.of(ErrorCode.INVALID_ARGUMENT, "the fetch size must not be negative");
    }
    fetchSize = hint;
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings.chain();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warnings.clear();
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
