package io.ogive.cli;

import com.google.common.base.Stopwatch;
import io.ogive.cli.text.DisplayText;
import io.ogive.core.command.Command;
import io.ogive.session.ExpectedResult;
import io.ogive.session.ResultRows;
import io.ogive.session.Session;
import io.ogive.session.StatementResult;
import io.ogive.session.UpdateResult;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs single statements, with a progress bar, and tells how they went. */
final class SqlRunner {
  private final OpenDatabase database;
  private final Output output;
  private final Status status;
  private final InterruptHandler interrupt;
  private boolean timed;
  private @Nullable String lastPlanned;

  /** What is done with a statement's rows. */
  interface Use {
    void accept(ResultRows rows) throws IOException;
  }

  SqlRunner(OpenDatabase database, Output output, Status status, InterruptHandler interrupt) {
    this.database = database;
    this.output = output;
    this.status = status;
    this.interrupt = interrupt;
  }

  void useTimer(boolean on) {
    timed = on;
  }

  /** The last statement that succeeded and has a plan. */
  Optional<String> lastPlanned() {
    return Optional.ofNullable(lastPlanned);
  }

  /** What a statement would do. */
  Command plan(String sql) {
    return database
        .session()
        .prepare(sql, List.of(), interrupt.forNextStatement())
        .planned()
        .command();
  }

  /** Runs a statement and prints its result. */
  void run(String sql) throws IOException {
    StatementResult result = run(sql, output::print);
    if (result instanceof UpdateResult outcome
        ? outcome.rows().isPresent()
        : ExplainTarget.isQuery(sql)) {
      lastPlanned = sql;
    }
  }

  /** Runs a statement. If the result is rows, they are closed by the time it is returned. */
  StatementResult run(String sql, Use use) throws IOException {
    Stopwatch clock = Stopwatch.createStarted();
    Session session = database.session();
    StatementResult result;
    status.bar().start(session::progress);
    try {
      result = session.execute(sql, ExpectedResult.ANYTHING, interrupt.forNextStatement());
      database.tellNotices(session);
      result.notices().forEach(status::notice);
      if (result instanceof ResultRows rows) {
        try (rows) {
          use.accept(rows);
        }
        if (rows.isReports()) {
          // Ctrl-C is an ordinary way to end an ONLINE query, after which a script goes on.
          interrupt.clear();
        }
      }
    } finally {
      status.bar().stop();
    }
    if (result instanceof UpdateResult outcome) {
      outcome
          .rows()
          .ifPresentOrElse(
              rows -> status.tell(outcome.action() + ": " + DisplayText.count(rows, "row")),
              () -> status.confirm(outcome.action()));
    }
    if (timed) {
      status.tell(String.format(Locale.ROOT, "Time: %.3f s", clock.elapsed().toNanos() / 1e9));
    }
    return result;
  }
}
