package io.ogive.session;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.OgiveException;
import io.ogive.exec.Execution;
import io.ogive.exec.aggregate.summary.Summary;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.formats.export.Export;
import io.ogive.storage.transaction.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Carries out, on a snapshot, a command that only reads. */
final class ReadCommands {
  private final Database database;
  private final SessionSettings settings;
  private final RunningQueries queries;

  ReadCommands(Database database, SessionSettings settings, RunningQueries queries) {
    this.database = database;
    this.settings = settings;
    this.queries = queries;
  }

  /** A query runs on after this returns. Any other command has ended by then. */
  StatementResult start(CachedPlan planning, Snapshot view, ExecutionRequest request) {
    Command command = planning.command();
    if (command instanceof Command.Query query) {
      return planning.lookup().isPresent()
          ? ResultRows.of(query.columns(), planning.lookup().get().find(view, request.parameters()))
          : queries.start(query, view, request, new QueryProfile(false));
    }
    if (command instanceof Command.Export export) {
      return export(export, view, request, new QueryProfile(false));
    }
    if (command instanceof Command.Summarize summarize) {
      return summarize(summarize.query(), view, request);
    }
    return list(command, view);
  }

  /** Runs a query or an export for its profile alone. */
  void runToEnd(Command command, Snapshot view, ExecutionRequest request, QueryProfile profile) {
    if (command instanceof Command.Export export) {
      export(export, view, request, profile);
    } else {
      queries.start((Command.Query) command, view, request, profile).exhaust();
    }
  }

  private UpdateResult export(
      Command.Export command, Snapshot view, ExecutionRequest request, QueryProfile profile) {
    Path target = FileAccessPolicy.toReplace(command.path(), request.settings());
    Command.Query query = command.query();
    Export export = new Export(target, command.options(), query.columns());
    try (Execution execution = database.newExecution(query.plan(), view, request, profile)) {
      return UpdateResult.of("COPY", execution.export(export::write));
    } catch (OgiveException failure) {
      throw ErrorPositions.atPath(failure, command.path());
    }
  }

  private ResultRows summarize(Command.Query query, Snapshot view, ExecutionRequest request) {
    try (Execution execution =
        database.newExecution(query.plan(), view, request, new QueryProfile(false))) {
      return ResultRows.of(Summary.COLUMNS, execution.summarize(query.columns()));
    }
  }

  /** The answers that need no plan. */
  private ResultRows list(Command command, Catalog catalog) {
    if (command instanceof Command.ShowSetting show) {
      return settings.show(show);
    }
    if (command instanceof Command.Describe describe) {
      return DescribeResult.of(describe);
    }
    if (command instanceof Command.ShowHistogram show) {
      return HistogramListing.of(show, catalog);
    }
    checkState(command instanceof Command.ShowTables, "nothing carries out %s", command);
    Stream<String> names =
        Stream.concat(
            catalog.tables().stream().map(TableDefinition::name),
            catalog.views().stream().map(ViewDefinition::name));
    return ResultRows.ofText(
        List.of("name"), names.sorted(String.CASE_INSENSITIVE_ORDER).map(List::of).toList());
  }
}
