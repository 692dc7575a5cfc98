package io.ogive.jdbc.session;

import io.ogive.core.command.Command;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.Profile;
import io.ogive.exec.run.Execution;
import io.ogive.storage.transaction.Snapshot;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The queries that one session has running. */
final class Queries {
  private final Database database;
  private final Set<Cursor> running = ConcurrentHashMap.newKeySet();

  Queries(Database database) {
    this.database = database;
  }

  /** The rows keep their own duplicate of the snapshot, and so outlast the transaction. */
  Rows start(Command.Query query, Snapshot view, Request request, Profile profile) {
    Snapshot snapshot = view.duplicate();
    Execution execution = null;
    try {
      execution = database.newExecution(query.plan(), snapshot, request, profile);
      Rows rows = new Rows(query.columns(), track(execution, snapshot, request));
      return isOnline(query.plan()) ? rows.asReports() : rows;
    } catch (RuntimeException | Error failure) {
      try (snapshot;
          Execution unused = execution) {
        throw failure;
      }
    }
  }

  private static boolean isOnline(PlanNode plan) {
    return plan.operation() instanceof OnlineAggregate
        || (plan.inputs().size() == 1 && isOnline(plan.input(0)));
  }

  private Cursor track(Execution execution, Snapshot snapshot, Request request) {
    Cursor cursor =
        new Cursor(
            execution.rows(),
            request.cancellation(),
            ended -> {
              try (snapshot) {
                execution.close();
              } finally {
                running.remove(ended);
              }
            });
    running.add(cursor);
    return cursor;
  }

  void abortAll(OgiveException reason) {
    running.forEach(cursor -> cursor.abort(reason));
  }
}
