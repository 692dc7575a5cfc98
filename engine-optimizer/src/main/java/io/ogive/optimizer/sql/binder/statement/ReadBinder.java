package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.SchemaNames;
import io.ogive.optimizer.sql.binder.Selection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Binds the statements that return, describe or export the rows of a query. */
final class ReadBinder {
  private final BindContext context;
  private final Supplier<Planner> planner;
  private final Settings settings;

  ReadBinder(BindContext context, Supplier<Planner> planner, Settings settings) {
    this.context = context;
    this.planner = planner;
    this.settings = settings;
  }

  Command select(Statement.Select select) {
    return query(select.query(), select.goal().orElse(settings.get(Settings.OPTIMIZE_FOR_ROWS)));
  }

  Command online(Statement.Online online) {
    context.stopMaterializing();
    QueryResult result = result(online.query());
    return planner
        .get()
        .planOnline(result.rows(), context.zone().shown(result.columns()), online.clause());
  }

  Command export(Statement.Export export) {
    Selection given = context.bind(export.query());
    List<Expression> values = given.values().stream().map(ReadBinder::labelled).toList();
    QueryResult result =
        QueryResult.of(new Selection(given.input(), values, given.names()), context);
    return new Command.Export(
        new Command.Query(planner.get().plan(result.rows()), result.columns()),
        export.file().path(),
        export.file().options());
  }

  /** A file has an enum's labels, since nothing there could tell what a position means. */
  private static Expression labelled(Expression value) {
    return Cast.to(value.type().mapScalars(part -> part.isEnum() ? Type.VARCHAR : part), value);
  }

  Command summarize(Statement.Summarize summarize) {
    return new Command.Summarize(query(summarize.query(), 0));
  }

  Command describe(Statement.Describe describe) {
    List<ColumnDefinition> columns = result(describe.query()).columns();
    return Optional.ofNullable(describe.table())
        .filter(name -> !SchemaNames.isInformation(name))
        .flatMap(name -> context.catalog().table(name.last().name()))
        .map(table -> new Command.Describe(table.columns(), table.indexes()))
        .orElseGet(() -> new Command.Describe(columns, List.of()));
  }

  /** Takes how many rows are wanted soon, or 0 for all. */
  private Command.Query query(Query query, long goal) {
    QueryResult result = result(query);
    PlanNode plan =
        goal == 0
            ? planner.get().plan(result.rows())
            : planner.get().planForFirst(result.rows(), (double) goal);
    return new Command.Query(plan, context.zone().shown(result.columns()));
  }

  private QueryResult result(Query query) {
    return QueryResult.of(context.bind(query), context);
  }
}
