package io.ogive.jdbc.session;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Stopwatch;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.core.text.StatementSplitter;
import io.ogive.core.text.StatementSplitter.Piece;
import io.ogive.exec.explain.Explanation;
import io.ogive.exec.pipeline.Profile;
import io.ogive.exec.run.Execution;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.StoreView;
import io.ogive.storage.transaction.Transaction;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** One user's connection to a database. Every statement commits by itself. */
public final class Session implements AutoCloseable {
  private static final Duration WRITER_TIMEOUT = Duration.ofSeconds(30);

  private final Location location;
  private final Database database;
  private final SessionSettings settings;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Session(Location location, Database database, Settings requested) {
    this.location = location;
    this.database = database;
    this.settings = new SessionSettings(database, requested);
  }

  public static Session open(Location location, Settings settings) {
    return new Session(location, Databases.acquire(location, settings), settings);
  }

  public Settings settings() {
    return settings.current();
  }

  /** Runs each statement of a script, and gives the last one's result. */
  public Result executeScript(String script, Expectation expected, Cancellation cancellation) {
    List<Piece> pieces = StatementSplitter.split(script);
    Result result = Outcome.of("");
    if (pieces.isEmpty()) {
      expected.check(false);
    }
    for (int i = 0; i < pieces.size(); i++) {
      try {
        if (result instanceof Rows earlier) {
          earlier.exhaust();
        }
        result =
            execute(
                pieces.get(i).sql(),
                i == pieces.size() - 1 ? expected : Expectation.ANYTHING,
                cancellation);
      } catch (OgiveException failure) {
        throw pieces.size() == 1 && failure.position().isEmpty()
            ? failure
            : pieces.get(i).locate(failure);
      }
    }
    return result;
  }

  /** Runs one statement. The caller closes the result if it is {@link Rows}. */
  public Result execute(String sql, Expectation expected, Cancellation cancellation) {
    Request request = new Request(List.of(), settings(), cancellation);
    Snapshot snapshot = database.store().snapshot();
    try {
      Planning planning = plan(sql, snapshot, request);
      Command command = planning.command();
      expected.check(command.returnsRows());
      if (command instanceof Command.Query query) {
        return stream(query, snapshot, request, new Profile(false));
      }
      try (snapshot) {
        return carryOut(planning, snapshot, request);
      }
    } catch (RuntimeException | Error failure) {
      snapshot.close();
      throw failure;
    }
  }

  /** A statement as planned for one version of the catalog. */
  private record Planning(String sql, Command command, long version, double millis) {}

  private Planning plan(String sql, Catalog catalog, Request request) {
    Stopwatch clock = Stopwatch.createStarted();
    PlannedStatement planned = database.plan(sql, catalog, request.settings());
    if (planned.parameters().size() != request.parameters().size()) {
      throw new OgiveException(
          ErrorCode.WRONG_PARAMETERS,
          "a statement with ? needs a prepared statement to give the values");
    }
    return new Planning(sql, planned.command(), catalog.version(), millis(clock));
  }

  private Result carryOut(Planning planning, Snapshot snapshot, Request request) {
    Command command = planning.command();
    if (command instanceof Command.Change) {
      snapshot.close();
      return inTransaction(
          planning,
          request,
          (current, transaction) ->
              new Changes(database, transaction, request, new Profile(false))
                  .apply((Command.Change) current.command()));
    }
    if (command instanceof Command.Explain explain) {
      return explain.analyze() && explain.statement() instanceof Command.Change
          ? inTransaction(
              planning, request, (current, transaction) -> explain(current, transaction, request))
          : explain(planning, snapshot, request);
    }
    if (command instanceof Command.SetSetting set) {
      return settings.change(set);
    }
    if (command instanceof Command.ShowSetting show) {
      return settings.show(show);
    }
    if (command instanceof Command.ShowHistogram show) {
      return HistogramListing.of(show, snapshot);
    }
    if (command instanceof Command.ShowTables) {
      Stream<String> names =
          Stream.concat(
              snapshot.tables().stream().map(TableDefinition::name),
              snapshot.views().stream().map(ViewDefinition::name));
      return Rows.ofText(
          List.of("name"), names.sorted(String.CASE_INSENSITIVE_ORDER).map(List::of).toList());
    }
    checkState(command instanceof Command.Checkpoint, "nothing carries out %s", command);
    checkWritable();
    snapshot.close();
    database.store().checkpoint(WRITER_TIMEOUT, request.cancellation()::check);
    return Outcome.of("CHECKPOINT");
  }

  /** The rows keep the snapshot, and close it. */
  private Rows stream(Command.Query query, Snapshot snapshot, Request request, Profile profile) {
    Execution execution = database.newExecution(query.plan(), snapshot, request, profile);
    try {
      return new Rows(
          query.columns(),
          execution.rows(),
          request.cancellation(),
          () -> {
            try (snapshot) {
              execution.close();
            }
          });
    } catch (RuntimeException | Error failure) {
      execution.close();
      throw failure;
    }
  }

  /** Plans again if another writer changed the catalog while this one waited for its turn. */
  private Result inTransaction(
      Planning planning, Request request, BiFunction<Planning, Transaction, Result> work) {
    checkWritable();
    try (Transaction transaction =
        database.store().begin(WRITER_TIMEOUT, request.cancellation()::check)) {
      Planning current =
          planning.version() == transaction.version()
              ? planning
              : plan(planning.sql(), transaction, request);
      Result result = work.apply(current, transaction);
      transaction.commit();
      return result;
    }
  }

  private void checkWritable() {
    if (settings().get(Settings.READ_ONLY)) {
      throw new OgiveException(ErrorCode.READ_ONLY, "the database is open read-only");
    }
  }

  private Rows explain(Planning planning, StoreView view, Request request) {
    Command.Explain explain = (Command.Explain) planning.command();
    Command statement = explain.statement();
    PlanNode plan =
        statement
            .rowSource()
            .orElseThrow(
                () -> OgiveException.notSupported("EXPLAIN of a statement that has no query"));
    Explanation.Run run = null;
    if (explain.analyze()) {
      Profile profile = new Profile(true);
      Stopwatch clock = Stopwatch.createStarted();
      if (statement instanceof Command.Change change) {
        new Changes(database, (Transaction) view, request, profile).apply(change);
      } else {
        stream((Command.Query) statement, (Snapshot) view, request, profile).exhaust();
      }
      run = new Explanation.Run(profile, millis(clock));
    }
    return Rows.ofDocument(
        "plan", new Explanation(plan, planning.millis(), run).render(explain.format()));
  }

  private static double millis(Stopwatch clock) {
    return clock.elapsed().toNanos() / 1e6;
  }

  /** The session's results must be closed first. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      Databases.release(location);
    }
  }
}
