package io.ogive.optimizer.rewrite;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.plan.Rewrites;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.calcite.rules.CalciteStep;
import io.ogive.optimizer.calcite.views.ViewStep;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the rewrites in order. */
public final class Rewriter {
  /**
   * The first round turns mark joins into semi joins and lifts projections out of the way, which
   * lets the second make more outer joins inner and take conditions further.
   */
  private static final int ROUNDS = 2;

  /**
   * Pruning after a change can let a rule fire again: once a join has gone, nothing may read the
   * join that gave it its key. This is the longest such chain that is followed.
   */
  private static final int MOST_CALCITE_PASSES = 8;

  private final boolean enabled;
  private final double leastCost;
  private final Simplifier simplifier;
  private final PredicatePushdown pushdown;
  private final ProjectMerger merger;
  private final CommonSubexpressions shared;
  private final JoinArguments joinArguments;
  private final CalciteStep calcite;
  private final @Nullable ViewStep views;
  private final Costing costing;
  private Rewrites rewrites = Rewrites.NONE;

  /** The costing decides whether views are read, if there are any, and cost-based rules fire. */
  public Rewriter(
      Catalog catalog,
      ExpressionCompiler compiler,
      FunctionCatalog functions,
      Settings settings,
      ColumnAllocator allocator,
      @Nullable ViewStep views,
      Costing costing) {
    this.views = views;
    this.costing = costing;
    enabled = settings.get(Settings.REWRITES);
    // A unit of cost is about a nanosecond.
    leastCost = 1e6 * (double) settings.get(Settings.RULES_ABOVE_COST);
    simplifier = new Simplifier(compiler);
    pushdown = new PredicatePushdown(simplifier, new Nullability());
    merger = new ProjectMerger(simplifier);
    shared = new CommonSubexpressions(allocator);
    joinArguments = new JoinArguments(allocator);
    calcite =
        new CalciteStep(
            new CalciteStep.Context(catalog, functions, allocator, costing, this::pushDown));
  }

  /** A relation with the same rows, whose outputs include those of the given one. */
  public Relation rewrite(Relation query) {
    return rewriteForFirst(query, Double.POSITIVE_INFINITY);
  }

  /** The same, for a reader who wants so many of the rows soon. */
  public Relation rewriteForFirst(Relation query, double goal) {
    return rewrite(query, goal, views);
  }

  /** The same, but it reads no materialized view that the query does not name. */
  public Relation rewriteOverTables(Relation query) {
    return rewrite(query, Double.POSITIVE_INFINITY, null);
  }

  private Relation rewrite(Relation query, double goal, @Nullable ViewStep step) {
    Set<Column> outputs = Set.copyOf(query.outputs());
    if (!enabled) {
      return normalize(query, outputs);
    }
    Relation relation = pushDown(query, outputs);
    // Views come first, since the other rules take a plan away from the shape of their queries.
    if (step != null) {
      relation = readViews(relation, outputs, goal, step);
    }
    relation = simplify(relation, outputs);
    CalciteStep.Change cheaper = calcite.cheapen(relation, goal, leastCost).orElse(null);
    if (cheaper != null) {
      rewrites = rewrites.then(cheaper.rewrites());
      relation = pushDown(cheaper.plan(), outputs);
      // A view may hold the groups that are now made below a join, even on its padded side.
      if (step != null) {
        relation = readViews(relation, outputs, goal, step);
      }
      // A join of groups may leave the aggregate above it with one row in each of its own.
      relation = simplify(relation, outputs);
    }
    return finish(relation, outputs);
  }

  /** Likewise without Calcite's rules, for a restatement of something that they have seen. */
  public Relation rewriteWithoutRules(Relation query) {
    Set<Column> outputs = Set.copyOf(query.outputs());
    return finish(pushDown(query, outputs), outputs);
  }

  private Relation finish(Relation relation, Set<Column> outputs) {
    return ColumnPruner.prune(
        shared.extract(joinArguments.precompute(GuardedColumns.defer(relation))), outputs);
  }

  private Relation simplify(Relation plan, Set<Column> outputs) {
    Relation relation = plan;
    for (int pass = 0; pass < MOST_CALCITE_PASSES; pass++) {
      CalciteStep.Change change = calcite.simplify(relation, outputs).orElse(null);
      if (change == null) {
        break;
      }
      Relation next = pushDown(change.plan(), outputs);
      // A copied filter may turn out to say nothing new.
      if (next.equals(relation)) {
        break;
      }
      rewrites = rewrites.then(change.rewrites());
      relation = next;
    }
    return relation;
  }

  /** What Calcite's rules have done so far. */
  public Rewrites rewrites() {
    return rewrites;
  }

  /** One view may be defined over another, so each change is followed by another attempt. */
  private Relation readViews(Relation plan, Set<Column> outputs, double goal, ViewStep step) {
    return step.apply(
            plan, outputs, query -> pushDown(query, Set.copyOf(query.outputs())), costing, goal)
        .map(
            change -> {
              rewrites = rewrites.then(change.rewrites());
              return readViews(pushDown(change.plan(), outputs), outputs, goal, step);
            })
        .orElse(plan);
  }

  private Relation normalize(Relation query, Set<Column> outputs) {
    return ColumnPruner.prune(new Normalizer(simplifier).normalize(query), outputs);
  }

  /**
   * The query with its conditions pushed down and the same outputs. It tries none of Calcite's
   * rules.
   */
  public Relation pushDown(Relation query) {
    return pushDown(query, Set.copyOf(query.outputs())).select(query.outputs());
  }

  private Relation pushDown(Relation query, Set<Column> outputs) {
    Relation relation = normalize(query, outputs);
    for (int round = 0; round < ROUNDS; round++) {
      relation = OuterJoins.strengthen(relation);
      relation = pushdown.push(relation, List.of());
      relation = EmptyRelations.remove(relation);
      relation = merger.merge(ColumnPruner.prune(relation, outputs));
    }
    return relation;
  }
}
