package io.ogive.jdbc.session;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.exec.export.Export;
import io.ogive.exec.pipeline.Profile;
import io.ogive.exec.run.Execution;
import io.ogive.exec.summary.Summary;
import io.ogive.storage.transaction.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Carries out, on a snapshot, a command that only reads. */
final class Reads {
  private final Database database;
  private final SessionSettings settings;
  private final Queries queries;

  Reads(Database database, SessionSettings settings, Queries queries) {
    this.database = database;
    this.settings = settings;
    this.queries = queries;
  }

  /** A query runs on after this returns. Any other command has ended by then. */
  Result start(Planning planning, Snapshot view, Request request) {
    Command command = planning.command();
    if (command instanceof Command.Query query) {
      return planning.lookup().isPresent()
          ? Rows.of(query.columns(), planning.lookup().get().find(view, request.parameters()))
          : queries.start(query, view, request, new Profile(false));
    }
    if (command instanceof Command.Export export) {
      return export(export, view, request, new Profile(false));
    }
    if (command instanceof Command.Summarize summarize) {
      return summarize(summarize.query(), view, request);
    }
    return list(command, view);
  }

  /** Runs a query or an export for its profile alone. */
  void runToEnd(Command command, Snapshot view, Request request, Profile profile) {
    if (command instanceof Command.Export export) {
      export(export, view, request, profile);
    } else {
      queries.start((Command.Query) command, view, request, profile).exhaust();
    }
  }

  private Outcome export(Command.Export command, Snapshot view, Request request, Profile profile) {
    Path target = OutsideFiles.toReplace(command.path(), request.settings());
    Command.Query query = command.query();
    Export export = new Export(target, command.options(), query.columns());
    try (Execution execution = database.newExecution(query.plan(), view, request, profile)) {
      return Outcome.of("COPY", execution.export(export::write));
    }
  }

  private Rows summarize(Command.Query query, Snapshot view, Request request) {
    try (Execution execution =
        database.newExecution(query.plan(), view, request, new Profile(false))) {
      return Rows.of(Summary.COLUMNS, execution.summarize(query.columns()));
    }
  }

  /** The answers that need no plan. */
  private Rows list(Command command, Catalog catalog) {
    if (command instanceof Command.ShowSetting show) {
      return settings.show(show);
    }
    if (command instanceof Command.Describe describe) {
      return Description.of(describe);
    }
    if (command instanceof Command.ShowHistogram show) {
      return HistogramListing.of(show, catalog);
    }
    checkState(command instanceof Command.ShowTables, "nothing carries out %s", command);
    Stream<String> names =
        Stream.concat(
            catalog.tables().stream().map(TableDefinition::name),
            catalog.views().stream().map(ViewDefinition::name));
    return Rows.ofText(
        List.of("name"), names.sorted(String.CASE_INSENSITIVE_ORDER).map(List::of).toList());
  }
}
