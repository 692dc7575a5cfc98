package io.ogive.session;

import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Transaction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Gives each of a session's statements the snapshot or the write lock that it needs. */
final class StatementRunner {
  private final Database database;
  private final SessionSettings settings;
  private final SessionTransaction transaction;
  private final ReadCommands reads;

  StatementRunner(
      Database database,
      SessionSettings settings,
      SessionTransaction transaction,
      RunningQueries queries) {
    this.database = database;
    this.settings = settings;
    this.transaction = transaction;
    this.reads = new ReadCommands(database, settings, queries);
  }

  StatementResult run(PreparedPlan prepared, ExecutionRequest request) {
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
  long[] runBatch(PreparedPlan prepared, List<Batch> values, ExecutionRequest request) {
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
          if (widening(
              prepared, writer, request, () -> insertAtOnce(prepared, values, writer, request))) {
            Arrays.fill(counts, 1);
            return counts;
          }
          int done = 0;
          for (Batch batch : values) {
            for (int row = 0; row < batch.size(); row++) {
              request.cancellation().check();
              UpdateResult outcome =
                  (UpdateResult) write(prepared, writer, request.with(batch.row(row)));
              counts[done++] = outcome.rows().orElse(0);
            }
          }
          return counts;
        });
  }

  /** Returns false, having done nothing, unless the statement is a {@link BulkInsert}. */
  private boolean insertAtOnce(
      PreparedPlan prepared, List<Batch> values, Transaction writer, ExecutionRequest request) {
    Command command =
        prepared.planFor(writer, request.settings(), request.cancellation()).command();
    Optional<Command.Write> bulk = BulkInsert.of(command, prepared.parameterTypes(), values);
    bulk.ifPresent(insert -> apply(insert, writer, request, new QueryProfile(false)));
    return bulk.isPresent();
  }

  private <T> T widening(
      PreparedPlan prepared, Transaction writer, ExecutionRequest request, Supplier<T> work) {
    return new ColumnWidener(database, writer, request).write(prepared::writtenTable, work);
  }

  private StatementResult write(
      PreparedPlan prepared, Transaction writer, ExecutionRequest request) {
    return widening(prepared, writer, request, () -> writeOnce(prepared, writer, request));
  }

  private StatementResult writeOnce(
      PreparedPlan prepared, Transaction writer, ExecutionRequest request) {
    CachedPlan planning = prepared.planFor(writer, request.settings(), request.cancellation());
    if (planning.command() instanceof Command.Explain explain) {
      return planning.explain(
          database.subject(prepared.sql(), writer),
          profile -> apply((Command.Change) explain.statement(), writer, request, profile));
    }
    return apply((Command.Change) planning.command(), writer, request, new QueryProfile(false));
  }

  private UpdateResult apply(
      Command.Change change, Transaction writer, ExecutionRequest request, QueryProfile profile) {
    return WriteCommands.apply(change, database, writer, request, profile).after(profile.notices());
  }

  private StatementResult read(PreparedPlan prepared, Snapshot view, ExecutionRequest request) {
    CachedPlan planning = prepared.planFor(view, request.settings(), request.cancellation());
    Command command = planning.command();
    if (command instanceof Command.Control control) {
      // The snapshot would keep the very pages that CHECKPOINT and VACUUM are to free.
      view.close();
      return control.accept(new ControlCommands(database, settings, transaction, request));
    }
    // A setting is no part of the database, so showing one starts no transaction.
    if (!(command instanceof Command.ShowSetting)) {
      transaction.noteRead(view);
    }
    if (command instanceof Command.Explain explain) {
      return planning.explain(
          database.subject(prepared.sql(), view),
          profile -> reads.runToEnd(explain.statement(), view, request, profile));
    }
    return reads.start(planning, view, request);
  }
}
