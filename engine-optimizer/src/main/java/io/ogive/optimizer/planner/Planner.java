package io.ogive.optimizer.planner;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.online.OnlineClause;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Rewrites;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.calcite.views.ViewStep;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.decorrelation.Unnester;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.online.FanoutSkew;
import io.ogive.optimizer.online.OnlinePlanner;
import io.ogive.optimizer.online.SampledPlans;
import io.ogive.optimizer.physical.CorrelatedJoins;
import io.ogive.optimizer.physical.PhysicalPlanner;
import io.ogive.optimizer.physical.PlanAlternatives;
import io.ogive.optimizer.physical.RowGoals;
import io.ogive.optimizer.rewrite.CtePushdown;
import io.ogive.optimizer.rewrite.Rewriter;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plans one statement's query. */
public final class Planner {
  private final ExpressionCompiler compiler;
  private final Rewriter rewriter;
  private final PhysicalPlanner physicalPlanner;
  private final Supplier<OnlinePlanner> online;

  /**
   * The allocator must be the one that made the query's columns. Without the step, it reads only
   * the views that a query names.
   */
  public Planner(
      Catalog catalog,
      FunctionCatalog functions,
      ExpressionCompiler compiler,
      Settings settings,
      ColumnAllocator allocator,
      @Nullable ViewStep views) {
    this.compiler = compiler;
    Estimator estimator = new Estimator(catalog, compiler);
    Costing costing =
        new TrialPlanner(
            () -> new PhysicalPlanner(catalog, estimator, settings, allocator, null),
            this::pushDown);
    rewriter = new Rewriter(catalog, compiler, functions, settings, allocator, views, costing);
    CorrelatedJoins.Unnesting unnesting =
        settings.get(Settings.REWRITES)
            ? new CorrelatedJoins.Unnesting(new Unnester(functions, allocator), rewriter)
            : null;
    physicalPlanner = new PhysicalPlanner(catalog, estimator, settings, allocator, unnesting);
    online =
        () ->
            new OnlinePlanner(
                rewriter,
                new SampledPlans(catalog, estimator, settings, allocator, unnesting),
                new FanoutSkew(catalog),
                estimator,
                allocator);
  }

  /** What the rules did to the plans that it has made. */
  public Rewrites rewrites() {
    return rewriter.rewrites();
  }

  /** A plan whose outputs are the query's, in order. */
  public PlanNode plan(Relation query) {
    return planForFirst(query, RowGoals.ALL_ROWS);
  }

  /** A plan for the same rows, which returns so many of them soonest. */
  public PlanNode planForFirst(Relation query, double rows) {
    List<Column> outputs = query.outputs();
    Relation rewritten = rewriter.rewriteForFirst(query, rows);
    List<CtePushdown.Item> items = CtePushdown.of(rewritten, rewriter);
    physicalPlanner.begin(items, compiler);
    Supplier<PlanAlternatives> planning =
        () -> physicalPlanner.plans(rewritten, Set.copyOf(outputs));
    PlanAlternatives plans =
        Double.isFinite(rows)
            ? physicalPlanner.correlatedJoins().underLimit(planning)
            : planning.get();
    return physicalPlanner
        .ctes()
        .around(RowGoals.mark(plans.forFirst(rows).returning(outputs).node(), rows), items);
  }

  /**
   * The reports on a query that has these columns.
   *
   * @throws io.ogive.core.error.OgiveException if the query cannot be estimated
   */
  public Command.Query planOnline(
      Relation query, List<ColumnDefinition> columns, OnlineClause clause) {
    return online.get().plan(query, columns, clause);
  }

  private Relation pushDown(Relation query) {
    return rewriter.pushDown(query);
  }
}
