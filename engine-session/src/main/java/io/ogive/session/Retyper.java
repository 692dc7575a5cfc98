package io.ogive.session;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.TableWrite;
import io.ogive.core.type.Type;
import io.ogive.exec.Execution;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Gives columns other types, and carries the change through the views above them. */
final class Retyper {
  private final Database database;
  private final Transaction transaction;
  private final ExecutionRequest request;

  Retyper(Database database, Transaction transaction, ExecutionRequest request) {
    this.database = database;
    this.transaction = transaction;
    this.request = request;
  }

  /**
   * Replaces some tables' definitions. Each materialized view that is affected keeps its rows, and
   * is stale.
   *
   * @param views those that were found to be {@link #affected}
   * @param newSql gives a view's query from now on
   * @param sameValues whether every value is stored in the new types as it was in the old
   */
  void change(
      List<TableDefinition> tables,
      List<ViewDefinition> views,
      UnaryOperator<String> newSql,
      boolean sameValues) {

    views.forEach(view -> transaction.markStale(view.name()));
    tables.forEach(table -> retype(table, sameValues));
    for (ViewDefinition view : views) {
      String sql = newSql.apply(view.sql());
      Optional<OgiveException> failure = failure(describing(sql), transaction);
      if (failure.isPresent()) {
        throw breaks("view " + Names.quote(view.name()), failure.get());
      }
      List<Type> types = typesOf(sql);
      List<ColumnDefinition> columns =
          Streams.zip(view.columns().stream(), types.stream(), ColumnDefinition::withType).toList();
      transaction.retypeView(new ViewDefinition(view.name(), columns, sql, view.dependencies()));
      transaction
          .table(view.name())
          .filter(table -> !table.columns().equals(columns))
          .ifPresent(
              table ->
                  retype(
                      new TableDefinition(table.name(), columns, table.checks(), table.indexes()),
                      sameValues));
    }
  }

  /**
   * The views above some tables or picked views, and those too, each after the ones it reads. One
   * that fails already, as when its file is gone, is left out.
   */
  List<ViewDefinition> affected(List<String> tables, Predicate<ViewDefinition> picked) {
    Set<String> changed = new HashSet<>(Lists.transform(tables, Names::key));
    Map<String, ViewDefinition> waiting = new LinkedHashMap<>();
    transaction.definitions().forEach(view -> waiting.put(Names.key(view.name()), view));
    List<ViewDefinition> found = new ArrayList<>();
    while (!waiting.isEmpty()) {
      for (ViewDefinition view : List.copyOf(waiting.values())) {
        List<String> sources = Lists.transform(view.dependencies(), Names::key);
        if (sources.stream().noneMatch(waiting::containsKey)) {
          waiting.remove(Names.key(view.name()));
          if ((picked.test(view) || sources.stream().anyMatch(changed::contains))
              && failure(describing(view.sql()), transaction).isEmpty()) {
            changed.add(Names.key(view.name()));
            found.add(view);
          }
        }
      }
    }
    return found;
  }

  private void retype(TableDefinition table, boolean sameValues) {
    String name = table.name();
    if (sameValues) {
      transaction.relabelTable(table);
      return;
    }
    try (Snapshot before = transaction.snapshot()) {
      transaction.retypeTable(table);
      if (before.rowCount(name) > 0) {
        PlanNode rows =
            plan("SELECT * FROM " + Names.quote(name), before).rowSource().orElseThrow();
        TableWrite insert = new TableWrite(TableWrite.Kind.INSERT, name, CheckConstraints.NONE);
        write(insert.of(converted(rows, table)), before);
      }
      // The load has made the usual statistics, unless that is turned off.
      before
          .statistics(name)
          .filter(old -> !old.choices().isEmpty() || transaction.statistics(name).isEmpty())
          .ifPresent(
              old ->
                  database.analyze(
                      new Command.Analyze(Map.of(name, old.choices())),
                      transaction,
                      request,
                      new QueryProfile(false)));
    }
  }

  private static PlanNode converted(PlanNode rows, TableDefinition table) {
    int id = rows.outputs().stream().mapToInt(Column::id).max().orElseThrow();
    List<Expression> values = new ArrayList<>();
    List<Column> outputs = new ArrayList<>();
    for (ColumnDefinition column : table.columns()) {
      Column old = rows.outputs().get(values.size());
      values.add(
          old.type().equals(column.type())
              ? old
              : Cast.to(column.type(), Cast.to(column.assignedType(), old)));
      outputs.add(new Column(++id, column.name(), column.type()));
    }
    return new PlanNode(new Project(values), List.of(rows), outputs, rows.estimate());
  }

  /** A statement that binds a query, and neither optimizes nor runs it. */
  static String describing(String query) {
    return "DESCRIBE (" + query + "\n)";
  }

  List<Type> typesOf(String query) {
    return ColumnDefinition.types(
        ((Command.Describe) plan(describing(query), transaction)).columns());
  }

  /** Why a statement cannot be planned, if it cannot. */
  Optional<OgiveException> failure(String sql, Catalog catalog) {
    try {
      plan(sql, catalog);
      return Optional.empty();
    } catch (OgiveException failure) {
      request.cancellation().check();
      return Optional.of(failure);
    }
  }

  Command plan(String sql, Catalog catalog) {
    return database
        .plan(sql, catalog, request.settings(), List.of(), request.cancellation())
        .command();
  }

  private long write(PlanNode plan, Snapshot before) {
    try (Execution execution =
        database.newExecution(plan, before, request, new QueryProfile(false))) {
      return execution.write(transaction);
    }
  }

  static OgiveException breaks(String object, OgiveException failure) {
    return new OgiveException(
        ErrorCode.DEPENDENT_OBJECTS,
        "the change would break %s (%s); drop that first".formatted(object, failure.problem()));
  }
}
