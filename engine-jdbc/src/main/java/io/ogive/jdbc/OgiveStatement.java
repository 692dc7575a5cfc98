package io.ogive.jdbc;

import com.google.common.primitives.Ints;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.escape.NativeSql;
import io.ogive.jdbc.result.OgiveResultSet;
import io.ogive.jdbc.result.QueryTimeout;
import io.ogive.jdbc.result.ReadLimits;
import io.ogive.session.ExpectedResult;
import io.ogive.session.ResultRows;
import io.ogive.session.Session;
import io.ogive.session.StatementResult;
import io.ogive.session.UpdateResult;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs SQL text. Text of several statements runs them in order, and gives the last one's result.
 */
class OgiveStatement extends StatementOptions {
  private static final String NO_KEYS = "generated keys are not returned";
  private static final String WROTE =
      "the database was changed after setReadOnly(true), which is a hint: connect with read_only=true to refuse changes";

  private final OgiveConnection connection;
  private final List<String> batch = new ArrayList<>();
  private volatile Cancellation cancellation = new Cancellation();
  private volatile @Nullable ResultSet resultSet;

  /** A result that {@code getMoreResults} has moved past and left open. */
  private volatile @Nullable ResultSet kept;

  private Statement shown = this;
  private volatile boolean closed;
  private long updateCount = -1;
  private boolean closeOnCompletion;

  OgiveStatement(OgiveConnection connection, boolean poolable) {
    super(poolable);
    this.connection = connection;
  }

  /** Makes its result sets name the wrapper that the caller holds as their statement. */
  final void showAs(Statement wrapper) {
    shown = wrapper;
  }

  final Session session() {
    return connection.session();
  }

  /** Takes the choice of generated keys for the next execution. */
  final void askForKeys(int choice) throws SQLException {
    checkOpen();
    if (choice != NO_GENERATED_KEYS) {
      String message =
          choice == RETURN_GENERATED_KEYS
              ? NO_KEYS
              : choice + " is neither RETURN_GENERATED_KEYS nor NO_GENERATED_KEYS";
      warnAhead(message);
      connection.warn(message);
    }
  }

  /** Refuses SQL text that this statement cannot take. */
  void checkText(@Nullable String sql) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(sql, "the SQL text");
  }

  private void run(String sql, ExpectedResult expected) throws SQLException {
    checkText(sql);
    long maxRows = getLargeMaxRows();
    run(signal -> runScript(sql, expected, maxRows, signal));
  }

  private StatementResult runScript(
      String sql, ExpectedResult expected, long maxRows, Cancellation signal) {
    NativeSql script =
        processesEscapes() ? NativeSql.of(sql).withoutValue() : NativeSql.verbatim(sql);
    return script.locating(() -> session().executeScript(script.text(), expected, maxRows, signal));
  }

  /**
   * Programs write after {@code setReadOnly(true)}, which JDBC calls a hint, so that only warns.
   */
  private <T> T watchingWrites(Supplier<T> work) {
    Session session = session();
    long before = session.writes();
    try {
      return work.get();
    } finally {
      if (connection.hasReadOnlyHint() && session.writes() != before) {
        warn(List.of(WROTE));
        connection.warn(WROTE);
      }
    }
  }

  /** Runs a query as far as its first rows, so that most failures come from the execute call. */
  final void run(Function<Cancellation, StatementResult> work) throws SQLException {
    QueryTimeout limit = start();
    ReadLimits limits = new ReadLimits(getLargeMaxRows(), getMaxFieldSize(), getFetchSize(), limit);
    StatementResult result = limit.call(() -> watchingWrites(() -> work.apply(cancellation)));
    warn(result.notices());
    if (result instanceof ResultRows rows) {
      limit.call(rows::hasRows);
      resultSet = new OgiveResultSet(rows, limits, shown, this::resultSetClosed);
      if (closed) {
        // Another thread closed the statement, and saw no result to close.
        discardResult();
        checkOpen();
      }
    } else if (result instanceof UpdateResult outcome) {
      updateCount = outcome.rows().orElse(0);
    }
  }

  /** Runs a batch. The counts are of the work that took effect, also after a failure. */
  final long[] runBatch(Consumer<Cancellation> work, Supplier<long[]> counts) throws SQLException {
    QueryTimeout limit = start();
    try {
      return limit.call(
          () ->
              watchingWrites(
                  () -> {
                    work.accept(cancellation);
                    return counts.get();
                  }));
    } catch (SQLTimeoutException timeout) {
      throw timeout;
    } catch (SQLException failure) {
      throw SqlErrors.inBatch(failure, counts.get());
    }
  }

  private QueryTimeout start() throws SQLException {
    // Made before the check, so that close() either cancels this execution or prevents it.
    cancellation = new Cancellation();
    checkOpen();
    restartWarnings();
    discardResult();
    return new QueryTimeout(cancellation, getQueryTimeout());
  }

  final ResultSet currentRows() throws SQLException {
    ResultSet rows = getResultSet();
    if (rows == null) {
      throw SqlErrors.of(ErrorCode.WRONG_STATE, "another thread has used the statement");
    }
    return rows;
  }

  private void resultSetClosed() {
    if (closeOnCompletion && (resultSet != null || kept != null)) {
      release();
    }
  }

  /** Marks the statement closed, and lets go of all that could hold the database. */
  void release() {
    closed = true;
    connection.forget(this);
  }

  /** Makes the current result no longer current, and leaves it open until the next execution. */
  final void keepResult() {
    if (resultSet != null) {
      kept = resultSet;
      resultSet = null;
    }
    updateCount = -1;
  }

  final @Nullable ResultSet keptResult() {
    return kept;
  }

  private void discardResult() throws SQLException {
    keepResult();
    try (ResultSet unused = kept) {
      kept = null;
    }
  }

  @Override
  final void checkOpen() throws SQLException {
    connection.checkOpen();
    if (closed) {
      throw SqlErrors.of(ErrorCode.WRONG_STATE, "the statement is closed");
    }
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    run(sql, ExpectedResult.ROWS);
    return currentRows();
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    run(sql, ExpectedResult.ANYTHING);
    return resultSet != null;
  }

  @Override
  public boolean execute(String sql, int generatedKeys) throws SQLException {
    askForKeys(generatedKeys);
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    return execute(sql, RETURN_GENERATED_KEYS);
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    return execute(sql, RETURN_GENERATED_KEYS);
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    run(sql, ExpectedResult.NO_ROWS);
    return updateCount;
  }

  @Override
  public long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
    askForKeys(generatedKeys);
    return executeLargeUpdate(sql);
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeLargeUpdate(sql, RETURN_GENERATED_KEYS);
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeLargeUpdate(sql, RETURN_GENERATED_KEYS);
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return Ints.saturatedCast(executeLargeUpdate(sql));
  }

  @Override
  public int executeUpdate(String sql, int generatedKeys) throws SQLException {
    askForKeys(generatedKeys);
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeUpdate(sql, RETURN_GENERATED_KEYS);
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeUpdate(sql, RETURN_GENERATED_KEYS);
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
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    if (current < CLOSE_CURRENT_RESULT || current > CLOSE_ALL_RESULTS) {
      warn(
          List.of(
              current
                  + " is no constant of getMoreResults, and is taken for CLOSE_CURRENT_RESULT"));
    }
    if (current == CLOSE_ALL_RESULTS || (current != KEEP_CURRENT_RESULT && resultSet != null)) {
      discardResult();
    } else {
      keepResult();
    }
    return false;
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    warn(List.of(NO_KEYS));
    return new OgiveResultSet(ResultRows.of(List.of(), List.of()), shown);
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    checkText(sql);
    batch.add(sql);
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public int[] executeBatch() throws SQLException {
    return Arrays.stream(executeLargeBatch()).mapToInt(Ints::saturatedCast).toArray();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<String> texts = List.copyOf(batch);
    clearBatch();
    LongStream.Builder counts = LongStream.builder();
    return runBatch(
        signal -> {
          for (String sql : texts) {
            signal.check();
            StatementResult result = runScript(sql, ExpectedResult.NO_ROWS, 0, signal);
            warn(result.notices());
            counts.add(((UpdateResult) result).rows().orElse(0));
          }
        },
        () -> counts.build().toArray());
  }

  @Override
  public void cancel() throws SQLException {
    checkOpen();
    stop();
  }

  private void stop() {
    cancellation.cancel(OgiveException.cancelled("the statement was cancelled"));
  }

  @Override
  public void close() throws SQLException {
    release();
    stop();
    discardResult();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    checkOpen();
    closeOnCompletion = true;
  }

  @Override
  public boolean isCloseOnCompletion() throws SQLException {
    checkOpen();
    return closeOnCompletion;
  }

  @Override
  public Connection getConnection() throws SQLException {
    checkOpen();
    return connection;
  }
}
