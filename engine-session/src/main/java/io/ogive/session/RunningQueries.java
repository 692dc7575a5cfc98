package io.ogive.session;

import io.ogive.core.command.Command;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.exec.Execution;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.storage.transaction.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The queries that one session has running. */
final class RunningQueries {
  private final Database database;
  private final Set<QueryCursor> running = ConcurrentHashMap.newKeySet();

  RunningQueries(Database database) {
    this.database = database;
  }

  /** The rows keep their own duplicate of the snapshot, and so outlast the transaction. */
  ResultRows start(
      Command.Query query, Snapshot view, ExecutionRequest request, QueryProfile profile) {
    Snapshot snapshot = view.duplicate();
    Execution execution = null;
    try {
      execution = database.newExecution(query.plan(), snapshot, request, profile);
      ResultRows rows = new ResultRows(query.columns(), track(execution, snapshot, request));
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

  private QueryCursor track(Execution execution, Snapshot snapshot, ExecutionRequest request) {
    QueryCursor cursor =
        new QueryCursor(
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
