package io.ogive.session;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.core.text.StatementSplitter;
import io.ogive.core.text.StatementSplitter.Piece;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.Progress;
import io.ogive.exec.function.SqlFunction;
import io.ogive.storage.transaction.Snapshot;
import java.lang.ref.Cleaner;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One user's connection to a database. Calls from several threads take turns, except that any
 * thread may close it at any time. One that is dropped unclosed is rolled back and closed when the
 * garbage collector finds it; the lock that each call holds keeps it reachable meanwhile.
 */
public final class Session implements AutoCloseable {

  private final Database database;
  private final SessionSettings settings;
  private final UnreadNotices notices;
  private final SessionTransaction transaction;

  private final StatementRunner runner;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final AtomicLong writes = new AtomicLong();
  private final Cleaner.Cleanable cleanup;
  private volatile @Nullable Cancellation running;
  private volatile Progress latest = new Progress();

  private Session(
      DatabaseLocation location, Database database, Settings requested, Rehearsal rehearsal) {

    this.database = database;
    this.settings = new SessionSettings(database, requested);
    this.notices = new UnreadNotices(database.store().notices());
    this.transaction = new SessionTransaction(database.store());
    RunningQueries queries = new RunningQueries(database);
    this.runner = new StatementRunner(database, settings, transaction, queries);
    this.cleanup =
        LeakCleaner.watch(this, new Cleanup(location, queries, transaction, rehearsal, closed));
  }

  public static Session open(DatabaseLocation location, Settings settings) {
    Rehearsal rehearsal = Rehearsal.startIfFirst();
    try {
      return new Session(
          location, DatabaseRegistry.acquire(location, settings), settings, rehearsal);
    } catch (RuntimeException | Error failure) {
      rehearsal.stop();
      throw failure;
    }
  }

  /**
   * The notices about the database's files that this session has not yet been given, such as what
   * recovery left out. Any thread may ask, also after closing.
   */
  public List<String> takeNotices() {
    return notices.take();
  }

  public Settings settings() {
    return settings.current();
  }

  public boolean autoCommit() {
    return transaction.autoCommit();
  }

  /** Without autocommit a statement begins a transaction. A change of mode commits. */
  public synchronized void setAutoCommit(boolean autoCommit) {
    checkOpen();
    transaction.setAutoCommit(autoCommit);
  }

  public boolean inTransaction() {
    return transaction.isOpen();
  }

  /** Commits the transaction, if there is one. If this fails, it is rolled back. */
  public synchronized void commit() {
    checkOpen();
    transaction.commit();
  }

  /** Rolls back the transaction, if there is one. */
  public synchronized void rollback() {
    checkOpen();
    transaction.rollback();
  }

  /** Lends out the catalog as this session sees it. It begins no transaction. */
  public synchronized <T> T readCatalog(Function<Catalog, T> reader) {
    checkOpen();
    try (Snapshot view = transaction.view()) {
      return reader.apply(view);
    }
  }

  /** Gives every session of the database more functions, until it closes. They are not stored. */
  public synchronized void addFunctions(List<? extends SqlFunction> functions) {
    checkOpen();
    database.functions().add(functions);
  }

  /** Plans one statement, to be run by this session. */
  public PreparedPlan prepare(String sql) {
    return prepare(sql, List.of());
  }

  /** As {@link #prepare(String)}, with the optimizer's hints for the types of the parameters. */
  public PreparedPlan prepare(String sql, List<Type> hints) {
    return prepare(sql, hints, Cancellation.current());
  }

  /** The same, with a signal that stops the reading of a file whose columns the plan needs. */
  public PreparedPlan prepare(String sql, List<Type> hints, Cancellation cancellation) {
    return exclusively(
        sql,
        cancellation,
        () ->
            readCatalog(
                catalog ->
                    PreparedPlan.forLater(
                        database, sql, hints, catalog, settings(), cancellation)));
  }

  /** Runs each statement of a script, and gives the last one's result. */
  public StatementResult executeScript(
      String script, ExpectedResult expected, Cancellation cancellation) {
    return executeScript(script, expected, 0, cancellation);
  }

  /** Runs a script, of whose last result at most {@code maxRows} will be read, unless that is 0. */
  public StatementResult executeScript(
      String script, ExpectedResult expected, long maxRows, Cancellation cancellation) {
    List<Piece> pieces = StatementSplitter.split(script);
    StatementResult result = UpdateResult.of("");
    if (pieces.isEmpty()) {
      expected.check(false);
    }
    for (int i = 0; i < pieces.size(); i++) {
      try {
        if (result instanceof ResultRows earlier) {
          earlier.exhaust();
        }
        String sql = pieces.get(i).sql();
        StatementResult next =
            i == pieces.size() - 1
                ? execute(sql, expected, maxRows, cancellation)
                : execute(sql, ExpectedResult.ANYTHING, cancellation);
        result = next.after(result.notices());
      } catch (OgiveException failure) {
        throw pieces.size() == 1 && failure.position().isEmpty()
            ? failure
            : pieces.get(i).locate(failure);
      }
    }
    return result;
  }

  /** Runs one statement. The caller closes the result if it is {@link ResultRows}. */
  public StatementResult execute(String sql, ExpectedResult expected, Cancellation cancellation) {
    return execute(sql, expected, 0, cancellation);
  }

  private StatementResult execute(
      String sql, ExpectedResult expected, long maxRows, Cancellation cancellation) {
    PreparedPlan statement =
        exclusively(
            sql,
            cancellation,
            () ->
                readCatalog(
                    catalog ->
                        PreparedPlan.forNow(
                            database, sql, catalog, settingsFor(maxRows), cancellation)));
    if (!statement.parameterTypes().isEmpty()) {
      throw new OgiveException(
          ErrorCode.WRONG_PARAMETERS,
          "a statement with ? needs a prepared statement to give the values");
    }
    return execute(statement, List.of(), expected, maxRows, cancellation);
  }

  /**
   * Runs a prepared statement.
   *
   * @param parameters boxed values of its parameter types, which must not change while it runs
   */
  public StatementResult execute(
      PreparedPlan prepared,
      List<@Nullable Object> parameters,
      ExpectedResult expected,
      Cancellation cancellation) {
    return execute(prepared, parameters, expected, 0, cancellation);
  }

  /**
   * Runs a prepared statement, of whose rows at most {@code maxRows} will be read, unless that is
   * 0.
   */
  public StatementResult execute(
      PreparedPlan prepared,
      List<@Nullable Object> parameters,
      ExpectedResult expected,
      long maxRows,
      Cancellation cancellation) {
    expected.check(prepared.returnsRows());
    int wanted = prepared.parameterTypes().size();
    if (parameters.size() != wanted) {
      throw new OgiveException(
          ErrorCode.WRONG_PARAMETERS,
          "the statement has " + wanted + " parameters, but was given " + parameters.size());
    }
    ExecutionRequest request = newRequest(parameters, settingsFor(maxRows), cancellation);
    StatementResult result =
        exclusively(prepared.sql(), cancellation, () -> runner.run(prepared, request));
    if (prepared.writes()) {
      writes.incrementAndGet();
    }
    if (result instanceof ResultRows rows) {
      rows.keepOpen(this);
    }
    return result;
  }

  /**
   * Runs a change once for each row of parameters: all of the runs take effect, or none.
   *
   * @param parameterRows batches of 1 to {@link Batch#MAX_ROWS} rows of its parameter types
   * @return how many rows each run wrote
   */
  public long[] executeBatch(
      PreparedPlan prepared, List<Batch> parameterRows, Cancellation cancellation) {
    ExpectedResult.NO_ROWS.check(prepared.returnsRows());
    ExecutionRequest request = newRequest(List.of(), settings(), cancellation);
    long[] counts =
        exclusively(
            prepared.sql(), cancellation, () -> runner.runBatch(prepared, parameterRows, request));
    writes.incrementAndGet();
    return counts;
  }

  /** How many statements and batches that change the database it has run. */
  public long writes() {
    return writes.get();
  }

  private ExecutionRequest newRequest(
      List<@Nullable Object> parameters, Settings inForce, Cancellation cancellation) {
    Progress progress = new Progress();
    latest = progress;
    return new ExecutionRequest(parameters, inForce, cancellation, progress);
  }

  /**
   * How much of their input the scans of the latest statement have read, from 0 to 1, while they
   * are under way. Any thread may ask, and does not wait for its turn.
   */
  public OptionalDouble progress() {
    return latest.share();
  }

  /** A limit on the rows that are read is a row goal, unless the session has a smaller one. */
  private Settings settingsFor(long maxRows) {
    Settings inForce = settings();
    long goal = inForce.get(Settings.OPTIMIZE_FOR_ROWS);
    return maxRows == 0 || (goal != 0 && goal <= maxRows)
        ? inForce
        : inForce.with(Settings.OPTIMIZE_FOR_ROWS, Long.toString(maxRows));
  }

  private synchronized <T> T exclusively(
      String sql, Cancellation cancellation, Supplier<T> statement) {
    // Set before the check, so that close() either cancels the statement or prevents it.
    running = cancellation;
    try {
      checkOpen();
      return cancellation.during(statement);
    } catch (OgiveException failure) {
      throw ErrorPositions.locate(failure, sql);
    } finally {
      running = null;
    }
  }

  private void checkOpen() {
    if (closed.get()) {
      throw closedError();
    }
  }

  public static OgiveException closedError() {
    return new OgiveException(ErrorCode.CONNECTION_CLOSED, "the connection has been closed");
  }

  /** Stops the session's statement and queries, and rolls back its transaction. */
  @Override
  public void close() {
    if (!closed.compareAndSet(false, true)) {
      return;
    }
    Cancellation statement = running;
    if (statement != null) {
      statement.cancel(closedError());
    }
    synchronized (this) {
      cleanup.clean();
    }
  }

  /** Gives up all that a session holds, whether it was closed or abandoned. */
  private record Cleanup(
      DatabaseLocation location,
      RunningQueries queries,
      SessionTransaction transaction,
      Rehearsal rehearsal,
      AtomicBoolean closed)
      implements Runnable {
    @Override
    public void run() {
      try {
        rehearsal.stop();
        queries.abortAll(closedError());
      } finally {
        try {
          transaction.rollback();
        } finally {
          // Others can still find a named database in memory, and must not lose it to a collection.
          if (closed.get() || !(location instanceof DatabaseLocation.Memory)) {
            DatabaseRegistry.release(location);
          }
        }
      }
    }
  }
}
