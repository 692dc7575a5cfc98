package io.ogive.jdbc;

import com.google.common.primitives.Ints;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.error.Warnings;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a caller can set on a statement. What cannot be had gives a warning. */
abstract class StatementOptions implements Statement {
  private final Warnings warnings = new Warnings();

  /** Those of the warnings that are about the next execution, which therefore keeps them. */
  private final Warnings ahead = new Warnings();

  private int maxFieldSize;
  private int fetchDirection = ResultSet.FETCH_FORWARD;
  private boolean escapeProcessing = true;
  private long maxRows;
  private int timeoutSeconds;
  private int fetchSize;
  private boolean poolable;

  StatementOptions(boolean poolable) {
    this.poolable = poolable;
  }

  abstract void checkOpen() throws SQLException;

  @Override
  public long getLargeMaxRows() throws SQLException {
    checkOpen();
    return maxRows;
  }

  @Override
  public void setLargeMaxRows(long rows) throws SQLException {
    maxRows = notNegative(rows, "the most rows");
  }

  @Override
  public int getMaxRows() throws SQLException {
    checkOpen();
    return Ints.saturatedCast(maxRows);
  }

  @Override
  public void setMaxRows(int rows) throws SQLException {
    setLargeMaxRows(rows);
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    fetchSize = (int) notNegative(rows, "the fetch size");
  }

  private long notNegative(long value, String name) throws SQLException {
    checkOpen();
    if (value < 0) {
      throw SqlErrors.of(ErrorCode.INVALID_ARGUMENT, name + " must not be negative");
    }
    return value;
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    timeoutSeconds = (int) notNegative(seconds, "the timeout");
  }

  @Override
  public int getMaxFieldSize() throws SQLException {
    checkOpen();
    return maxFieldSize;
  }

  @Override
  public void setMaxFieldSize(int bytes) throws SQLException {
    maxFieldSize = (int) notNegative(bytes, "the field size");
  }

  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
    escapeProcessing = enable;
  }

  final boolean processesEscapes() {
    return escapeProcessing;
  }

  @Override
  public void setCursorName(String name) throws SQLException {
    checkOpen();
    warnAhead("the cursor name is ignored: there are no positioned updates");
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    checkOpen();
    if (direction != ResultSet.FETCH_FORWARD) {
      warnAhead("rows are fetched with FETCH_FORWARD, not in the direction " + direction);
    }
    if (direction >= ResultSet.FETCH_FORWARD && direction <= ResultSet.FETCH_UNKNOWN) {
      fetchDirection = direction;
    }
  }

  @Override
  public int getResultSetConcurrency() throws SQLException {
    checkOpen();
    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public int getResultSetType() throws SQLException {
    checkOpen();
    return ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public int getResultSetHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public boolean isPoolable() throws SQLException {
    checkOpen();
    return poolable;
  }

  @Override
  public void setPoolable(boolean hint) throws SQLException {
    checkOpen();
    poolable = hint;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings.chain();
  }

  /** Appends a warning for each of a result's notices. */
  final void warn(List<String> notices) {
    notices.forEach(warnings::add);
  }

  /** Warns of something that the next execution is asked for. */
  final void warnAhead(String message) {
    warnings.add(message);
    ahead.add(message);
  }

  /** Drops the warnings of the last execution. */
  final void restartWarnings() {
    warnings.takeFrom(ahead);
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warnings.clear();
    ahead.clear();
  }

  @Override
  public String enquoteLiteral(String text) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(text, "the text");
    return Statement.super.enquoteLiteral(text);
  }

  @Override
  public String enquoteNCharLiteral(String text) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(text, "the text");
    return Statement.super.enquoteLiteral(text);
  }

  @Override
  public String enquoteIdentifier(String text, boolean always) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(text, "the text");
    try {
      return Statement.super.enquoteIdentifier(text, always);
    } catch (SQLException invalid) {
      throw SqlErrors.translate(
          new OgiveException(ErrorCode.INVALID_ARGUMENT, "the text is not a valid name", invalid));
    }
  }

  @Override
  public boolean isSimpleIdentifier(String text) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(text, "the text");
    return Statement.super.isSimpleIdentifier(text);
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
