package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Signature;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.TableWrite;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.planner.Planner;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.IncrementalRefresh;
import io.ogive.optimizer.sql.binder.SchemaNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Binds CREATE MATERIALIZED VIEW and REFRESH. */
final class MaterializedViewBinder {
  private final BindContext context;
  private final Supplier<Planner> planner;
  private final Settings settings;

  MaterializedViewBinder(BindContext context, Supplier<Planner> planner, Settings settings) {
    this.context = context;
    this.planner = planner;
    this.settings = settings;
  }

  /** Takes how many {@code ?} the statement has. */
  Command create(Statement.CreateMaterializedView create, int parameters) {
    Statement.CreateView written = create.view();
    Identifier name = SchemaNames.target(written.name());
    if (parameters > 0) {
      throw refusal(name, "has a ?, whose value would be gone at the next refresh");
    }
    QueryResult query =
        QueryResult.of(
            DefinitionBinder.named(context.bind(written.query()), written.columns(), name),
            context);
    requireRepeatable(query.rows(), name);
    List<ColumnDefinition> columns = new ArrayList<>();
    for (ColumnDefinition column : query.columns()) {
      // A base table may lose its NOT NULL later.
      columns.add(column.withNullable(true));
    }
    return new Command.CreateMaterializedView(
        new ViewDefinition(
            name.name(), List.copyOf(columns), written.sql(), context.sources().dependencies()),
        written.onExisting(),
        create.withData() ? insert(name.name(), query.rows()) : null);
  }

  Command refresh(Statement.Refresh refresh) {
    Identifier name = SchemaNames.target(refresh.view());
    MaterializedView view = Targets.materializedView(context.catalog(), name);
    Relation query = context.sources().query(view);
    requireRepeatable(query, name);
    if (!refresh.withData()) {
      return new Command.Refresh(view.name(), null, true);
    }
    IncrementalRefresh.Update update =
        Optional.of(query)
            // Rows that were made in another zone cannot be added to.
            .filter(unused -> settings.get(Settings.REWRITES) && context.zone().reads() == 0)
            .flatMap(new IncrementalRefresh(context, view)::of)
            .orElse(new IncrementalRefresh.Update(query, true));
    return new Command.Refresh(view.name(), insert(view.name(), update.rows()), update.replaces());
  }

  private PlanNode insert(String table, Relation rows) {
    return new TableWrite(TableWrite.Kind.INSERT, table, CheckConstraints.NONE)
        .of(planner.get().plan(rows));
  }

  /**
   * A view is known to be current from its tables alone, so its rows may depend on nothing else.
   */
  private void requireRepeatable(Relation query, Identifier name) {
    context.lookAhead().refuseInView(name);
    if (context.sources().readsFiles()) {
      throw refusal(name, "reads a file, which can change unnoticed; load it into a table first");
    }
    if (context.sources().readsDefinitions()) {
      throw refusal(name, "reads information_schema, which changes while no table does");
    }
    query.reachable().stream()
        .flatMap(Relation::everyExpression)
        .forEach(expression -> Expressions.rewrite(expression, part -> repeatable(part, name)));
  }

  private static Expression repeatable(Expression part, Identifier name) {
    if (part instanceof Call call) {
      Signature function = call.function();
      if (!function.deterministic()) {
        throw refusal(name, "calls " + function.name() + "(), which is volatile");
      }
      if (function.has(Signature.Trait.READS_CLOCK)) {
        throw refusal(name, "calls " + function.name() + "(), which reads the clock");
      }
    }
    return part;
  }

  private static OgiveException refusal(Identifier name, String reason) {
    return Positions.error(
        ErrorCode.NOT_SUPPORTED,
        "view " + name.quoted() + " cannot be materialized, because its query " + reason,
        name);
  }
}
