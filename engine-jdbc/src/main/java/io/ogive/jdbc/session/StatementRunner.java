package io.ogive.jdbc.session;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Stopwatch;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.exec.explain.Explanation;
import io.ogive.exec.export.Export;
import io.ogive.exec.pipeline.Profile;
import io.ogive.exec.run.Execution;
import io.ogive.exec.summary.Summary;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Transaction;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Carries out one session's statements, one at a time. */
final class StatementRunner {
  private final Database database;
  private final SessionSettings settings;
  private final SessionTransaction transaction;
  private final Queries queries;

  StatementRunner(
      Database database,
      SessionSettings settings,
      SessionTransaction transaction,
      Queries queries) {
    this.database = database;
    this.settings = settings;
    this.transaction = transaction;
    this.queries = queries;
  }

  Result run(Prepared prepared, Request request) {
    if (prepared.writes()) {
      return transaction
          .write(request, writer -> write(prepared, writer, request))
          .after(prepared.planned().notices());
    }
    try (Snapshot view = transaction.view()) {
      return read(prepared, view, request).after(prepared.planned().notices());
    }
  }

  /** Runs a statement once for each row of values, and gives the rows that each run wrote. */
  long[] runBatch(Prepared prepared, List<Batch> values, Request request) {
    if (!prepared.writes()) {
      throw new OgiveException(
          ErrorCode.WRONG_STATE, "a batch takes only statements that change the database");
    }
    long[] counts = new long[values.stream().mapToInt(Batch::size).sum()];
    if (counts.length == 0) {
      return counts;
    }
    return transaction.write(
        request,
        writer -> {
          Command command = prepared.planFor(writer, request.settings()).command();
          Optional<Command.Insert> bulk = BulkInsert.of(command, prepared.parameterTypes(), values);
          if (bulk.isPresent()) {
            apply(bulk.get(), writer, request, new Profile(false));
            Arrays.fill(counts, 1);
            return counts;
          }
          int done = 0;
          for (Batch batch : values) {
            for (int row = 0; row < batch.size(); row++) {
              request.cancellation().check();
              Outcome outcome = (Outcome) write(prepared, writer, request.with(batch.row(row)));
              counts[done++] = outcome.rows().orElse(0);
            }
          }
          return counts;
        });
  }

  private Result write(Prepared prepared, Transaction writer, Request request) {
    Planning planning = prepared.planFor(writer, request.settings());
    if (planning.command() instanceof Command.Explain explain) {
      return explain(
          database.subject(prepared.sql(), writer),
          planning,
          profile -> apply((Command.Change) explain.statement(), writer, request, profile));
    }
    return apply((Command.Change) planning.command(), writer, request, new Profile(false));
  }

  private Outcome apply(
      Command.Change change, Transaction writer, Request request, Profile profile) {
    return new Changes(database, writer, request, profile).apply(change).after(profile.notices());
  }

  private Result read(Prepared prepared, Snapshot view, Request request) {
    Planning planning = prepared.planFor(view, request.settings());
    Command command = planning.command();
    if (command instanceof Command.ShowSetting show) {
      return settings.show(show);
    }
    if (command instanceof Command.Export export) {
      transaction.noteRead(view);
      return export(export, view, request, new Profile(false));
    }
    if (!command.returnsRows()) {
      return control(command, request);
    }
    transaction.noteRead(view);
    if (command instanceof Command.Query query) {
      return planning.lookup().isPresent()
          ? Rows.of(query.columns(), planning.lookup().get().find(view, request.parameters()))
          : queries.start(query, view, request, new Profile(false));
    }
    if (command instanceof Command.Explain explain) {
      return explain(
          database.subject(prepared.sql(), view),
          planning,
          profile -> {
            if (explain.statement() instanceof Command.Export export) {
              export(export, view, request, profile);
            } else {
              queries.start((Command.Query) explain.statement(), view, request, profile).exhaust();
            }
          });
    }
    if (command instanceof Command.Describe describe) {
      return Description.of(describe);
    }
    if (command instanceof Command.Summarize summarize) {
      Command.Query query = summarize.query();
      try (Execution execution =
          database.newExecution(query.plan(), view, request, new Profile(false))) {
        return Rows.of(Summary.COLUMNS, execution.summarize(query.columns()));
      }
    }
    if (command instanceof Command.ShowHistogram show) {
      return HistogramListing.of(show, view);
    }
    checkState(command instanceof Command.ShowTables, "nothing carries out %s", command);
    Stream<String> names =
        Stream.concat(
            view.tables().stream().map(TableDefinition::name),
            view.views().stream().map(ViewDefinition::name));
    return Rows.ofText(
        List.of("name"), names.sorted(String.CASE_INSENSITIVE_ORDER).map(List::of).toList());
  }

  private Outcome export(Command.Export command, Snapshot view, Request request, Profile profile) {
    Path target = OutsideFiles.toWrite(command.path(), request.settings());
    Command.Query query = command.query();
    Export export = new Export(target, command.options(), query.columns());
    try (Execution execution = database.newExecution(query.plan(), view, request, profile)) {
      return Outcome.of("COPY", execution.export(export));
    }
  }

  private Outcome control(Command command, Request request) {
    if (command instanceof Command.SetSetting set) {
      return settings.change(set);
    }
    if (command instanceof Command.TransactionControl control) {
      return control(control);
    }
    if (command instanceof Command.CheckDatabase) {
      database.store().check(request.cancellation()::check);
      return Outcome.of("CHECK DATABASE");
    }
    if (command instanceof Command.Backup backup) {
      Path target = OutsideFiles.toWrite(backup.path(), request.settings());
      database.store().backUp(target, request.cancellation()::check);
      return Outcome.of("BACKUP");
    }
    checkState(command instanceof Command.Checkpoint, "nothing carries out %s", command);
    transaction.checkpoint(request);
    return Outcome.of("CHECKPOINT");
  }

  private Outcome control(Command.TransactionControl control) {
    switch (control) {
      case BEGIN -> transaction.begin();
      case COMMIT -> transaction.commit();
      case ROLLBACK -> transaction.rollback();
    }
    return Outcome.of(control.name());
  }

  private static Rows explain(
      Explanation.Subject subject, Planning planning, Consumer<Profile> runStatement) {
    Command.Explain explain = (Command.Explain) planning.command();
    PlanNode plan =
        explain
            .statement()
            .rowSource()
            .orElseThrow(
                () -> OgiveException.notSupported("EXPLAIN of a statement that has no query"));
    Explanation.Run run = null;
    if (explain.analyze()) {
      Profile profile = new Profile(true);
      Stopwatch clock = Stopwatch.createStarted();
      runStatement.accept(profile);
      run = new Explanation.Run(profile, clock.elapsed().toNanos() / 1e6);
    }
    return Rows.ofDocument(
        "plan", new Explanation(subject, plan, planning.millis(), run).render(explain.format()));
  }
}
