package io.ogive.jdbc;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.result.OgiveResultSet;
import io.ogive.jdbc.session.Expectation;
import io.ogive.jdbc.session.Outcome;
import io.ogive.jdbc.session.Result;
import io.ogive.jdbc.session.Rows;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Runs SQL text. Text of several statements runs them in order, and gives the last one's result.
 */
final class OgiveStatement implements Statement {
  private final OgiveConnection connection;
  private volatile Cancellation cancellation = new Cancellation();
  private volatile @Nullable ResultSet resultSet;
  private volatile boolean closed;
  private long updateCount = -1;
  private long maxRows;
  private int fetchSize;
  private boolean poolable;
  private boolean closeOnCompletion;

  OgiveStatement(OgiveConnection connection) {
    this.connection = connection;
  }

  private void run(String sql, Expectation expected) throws SQLException {
    checkOpen();
    discardResult();
    if (sql == null) {
      throw SqlErrors.of(ErrorCode.INVALID_ARGUMENT, "the SQL text is null");
    }
    cancellation = new Cancellation();
    Result result =
        SqlErrors.call(() -> connection.session().executeScript(sql, expected, cancellation));
    if (result instanceof Rows rows) {
      resultSet = new OgiveResultSet(rows, maxRows, this, this::resultSetClosed);
    } else if (result instanceof Outcome outcome) {
      updateCount = outcome.rows().orElse(0);
    }
  }

  private void resultSetClosed() {
    if (closeOnCompletion && resultSet != null) {
      closed = true;
      connection.forget(this);
    }
  }

  private void discardResult() throws SQLException {
    try (ResultSet unused = resultSet) {
      resultSet = null;
      updateCount = -1;
    }
  }

  private void checkOpen() throws SQLException {
    connection.checkOpen();
    if (closed) {
      throw SqlErrors.of(ErrorCode.WRONG_STATE, "the statement is closed");
    }
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    run(sql, Expectation.ROWS);
    return requireNonNull(resultSet);
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    run(sql, Expectation.ANYTHING);
    return resultSet != null;
  }

  @Override
  public boolean execute(String sql, int generatedKeys) throws SQLException {
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    return execute(sql);
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    run(sql, Expectation.NO_ROWS);
    return updateCount;
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return Ints.saturatedCast(executeLargeUpdate(sql));
  }

  @Override
  public int executeUpdate(String sql, int generatedKeys) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return resultSet;
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return updateCount;
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return Ints.saturatedCast(getLargeUpdateCount());
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    checkOpen();
    discardResult();
    return false;
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    return getMoreResults();
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    throw SqlErrors.notSupported("generating keys");
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    throw SqlErrors.notSupported("a batch");
  }

  @Override
  public void clearBatch() throws SQLException {
    throw SqlErrors.notSupported("a batch");
  }

  @Override
  public int[] executeBatch() throws SQLException {
    throw SqlErrors.notSupported("a batch");
  }

  @Override
  public void cancel() {
    cancellation.cancel(new OgiveException(ErrorCode.CANCELLED, "the statement was cancelled"));
  }

  @Override
  public void close() throws SQLException {
    closed = true;
    cancel();
    connection.forget(this);
    discardResult();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void closeOnCompletion() {
    closeOnCompletion = true;
  }

  @Override
  public boolean isCloseOnCompletion() {
    return closeOnCompletion;
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public long getLargeMaxRows() {
    return maxRows;
  }

  @Override
  public void setLargeMaxRows(long rows) throws SQLException {
    maxRows = notNegative(rows, "the most rows");
  }

  @Override
  public int getMaxRows() {
    return Ints.saturatedCast(maxRows);
  }

  @Override
  public void setMaxRows(int rows) throws SQLException {
    setLargeMaxRows(rows);
  }

  @Override
  public int getFetchSize() {
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    fetchSize = (int) notNegative(rows, "the fetch size");
  }

  private static long notNegative(long value, String name) throws SQLException {
    if (value < 0) {
      throw SqlErrors.of(ErrorCode.INVALID_ARGUMENT, name + " must not be negative");
    }
    return value;
  }

  @Override
  public int getQueryTimeout() {
    return 0;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    if (seconds != 0) {
      throw SqlErrors.notSupported("a query timeout");
    }
  }

  @Override
  public int getMaxFieldSize() {
    return 0;
  }

  @Override
  public void setMaxFieldSize(int bytes) {}

  @Override
  public void setEscapeProcessing(boolean enable) {}

  @Override
  public void setCursorName(String name) {}

  @Override
  public int getFetchDirection() {
    return ResultSet.FETCH_FORWARD;
  }

  @Override
  public void setFetchDirection(int direction) {}

  @Override
  public int getResultSetConcurrency() {
    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public int getResultSetType() {
    return ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public int getResultSetHoldability() {
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public boolean isPoolable() {
    return poolable;
  }

  @Override
  public void setPoolable(boolean hint) {
    poolable = hint;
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
