package io.ogive.jdbc.session;

import io.ogive.core.command.Command;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.exec.pipeline.Profile;
import io.ogive.exec.run.Execution;
import io.ogive.storage.transaction.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
      return estimates(query.plan()).map(rows::asReports).orElse(rows);
    } catch (RuntimeException | Error failure) {
      try (snapshot;
          Execution unused = execution) {
        throw failure;
      }
    }
  }

  /** Which outputs are estimates, if the plan is that of an ONLINE query. */
  private static Optional<Set<Integer>> estimates(PlanNode plan) {
    boolean projected = plan.operation() instanceof Project;
    if (!((projected ? plan.input(0) : plan).operation() instanceof OnlineAggregate online)) {
      return Optional.empty();
    }
    List<? extends Expression> values =
        plan.operation() instanceof Project project ? project.expressions() : plan.outputs();
    return Optional.of(
        IntStream.range(0, values.size())
            .filter(
                at ->
                    online.estimands().stream()
                        .anyMatch(each -> each.output().equals(values.get(at))))
            .boxed()
            .collect(Collectors.toUnmodifiableSet()));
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
