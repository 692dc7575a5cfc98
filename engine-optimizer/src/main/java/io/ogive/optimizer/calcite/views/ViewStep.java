package io.ogive.optimizer.calcite.views;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.MaterializedView;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.catalog.ViewDefinition;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.InList;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.TableScan;
import io.ogive.optimizer.calcite.CalciteClasses;
import io.ogive.optimizer.calcite.rules.CalciteStep;
import io.ogive.optimizer.calcite.rules.CalciteStep.Change;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Hands a plan to Calcite if some view could answer a part of it. It names no Calcite class. */
public final class ViewStep {
  /** A current view, and a plan for its query whose outputs are its table's columns. */
  record Candidate(MaterializedView view, Relation query) {}

  private final Catalog catalog;
  private final ColumnAllocator allocator;
  private final FunctionCatalog functions;
  private final Function<ViewDefinition, Optional<Relation>> binder;
  private final Map<String, Optional<Candidate>> bound = new HashMap<>();

  /**
   * The binder gives a view's query, with columns from the allocator, unless its rows cannot stand
   * for it.
   */
  public ViewStep(
      Catalog catalog,
      ColumnAllocator allocator,
      FunctionCatalog functions,
      Function<ViewDefinition, Optional<Relation>> binder) {
    this.catalog = catalog;
    this.allocator = allocator;
    this.functions = functions;
    this.binder = binder;
  }

  /**
   * A cheaper plan for the same rows, whose outputs include the wanted ones, if views give one.
   *
   * @param rewriter does to a query what has been done to the plan, so that the two look alike
   * @param costing of a query so rewritten
   * @param goal how many of the rows are wanted soon, or infinity
   */
  public Optional<Change> apply(
      Relation plan,
      Set<Column> wanted,
      UnaryOperator<Relation> rewriter,
      Costing costing,
      double goal) {
    List<MaterializedView> views = catalog.materializedViews();
    if (views.isEmpty() || isKeyLookup(plan)) {
      return Optional.empty();
    }
    return CalciteStep.attempt(
        () -> {
          List<Candidate> candidates = candidates(views, plan, rewriter);
          if (candidates.isEmpty()) {
            return Optional.empty();
          }
          CalciteClasses.initialize();
          return ViewRule.run(
              exposeNeeds(plan, wanted, /* inside= */ false),
              candidates,
              catalog,
              allocator,
              functions,
              (query, rows) -> costing.plan(rewriter.apply(query).select(query.outputs()), rows),
              goal);
        },
        ViewStep.class.desiredAssertionStatus());
  }

  private List<Candidate> candidates(
      List<MaterializedView> views, Relation plan, UnaryOperator<Relation> rewriter) {
    Multiset<String> tables = tables(plan);
    List<Candidate> candidates = new ArrayList<>();
    for (MaterializedView view : views) {
      // Binding costs more than this test, which cannot see through ordinary views.
      boolean possible =
          view.current()
              && !tables.isEmpty()
              && view.definition().dependencies().stream()
                  .flatMap(name -> catalog.table(name).stream())
                  .allMatch(table -> tables.contains(table.name()));
      Candidate candidate =
          possible
              ? bound.computeIfAbsent(view.name(), first -> bind(view, rewriter)).orElse(null)
              : null;
      if (candidate != null) {
        Multiset<String> needed = tables(candidate.query());
        if (!needed.isEmpty()
            && Multisets.containsOccurrences(tables, needed)
            && (groups(plan) || asksExistence(plan) || !groups(candidate.query()))) {
          candidates.add(candidate);
        }
      }
    }
    return candidates;
  }

  private Optional<Candidate> bind(MaterializedView view, UnaryOperator<Relation> rewriter) {
    return binder
        .apply(view.definition())
        .map(query -> new Candidate(view, rewriter.apply(unsorted(query)).select(query.outputs())));
  }

  /** A view's ORDER BY decides only how its rows are stored. */
  private static Relation unsorted(Relation query) {
    if (query instanceof Relation.Sort sort) {
      return sort.input();
    }
    return query instanceof Relation.Project ? query.mapInputs(ViewStep::unsorted) : query;
  }

  private static boolean groups(Relation plan) {
    return plan.holds(Relation.Aggregate.class::isInstance);
  }

  private static boolean asksExistence(Relation plan) {
    return plan.holds(
        part ->
            part instanceof Relation.Join join
                && (join.type() == JoinType.SEMI || join.type() == JoinType.ANTI));
  }

  /** The tables that the plan reads, but for those whose row ids it needs, which no view has. */
  private static Multiset<String> tables(Relation plan) {
    Cancellation.checkpoint();
    Multiset<String> tables = HashMultiset.create();
    if (plan instanceof Relation.Scan scan
        && scan.isStored()
        && !scan.ordinals().contains(TableScan.ROW_ID)) {
      tables.add(scan.table());
    }
    plan.inputs().forEach(input -> tables.addAll(tables(input)));
    return tables;
  }

  /** Whether the plan reads one table, and names the rows by a unique key. */
  private static boolean isKeyLookup(Relation plan) {
    if (!(plan instanceof Relation.Filter filter
        && filter.input() instanceof Relation.Scan scan
        && scan.source() instanceof TableDefinition table)) {
      return plan instanceof Relation.Unary unary && isKeyLookup(unary.input());
    }
    Set<Integer> fixed = new HashSet<>();
    for (Expression conjunct : Expressions.conjuncts(filter.condition())) {
      boolean fixes =
          conjunct instanceof InList
              || (conjunct instanceof Comparison comparison
                  && comparison.kind() == Comparison.Kind.EQUAL
                  && Expressions.columns(comparison.right()).isEmpty());
      int position = fixes ? scan.outputs().indexOf(conjunct.operands().get(0)) : -1;
      if (position >= 0) {
        fixed.add(scan.ordinals().get(position));
      }
    }
    return table.indexes().stream()
        .filter(IndexDefinition::isUnique)
        .anyMatch(index -> fixed.containsAll(index.ordinals()));
  }

  /**
   * Puts a projection of just the wanted columns on each tree of joins and filters. A view need not
   * have the columns that only its own predicates read, and a rule cannot tell which those are.
   */
  private static Relation exposeNeeds(Relation relation, Set<Column> wanted, boolean inside) {
    boolean selects =
        relation instanceof Relation.Project
            || relation instanceof Relation.Filter
            || relation instanceof Relation.Join;
    Set<Column> needed = ColumnUse.ofInputs(relation, wanted);
    List<Relation> inputs = new ArrayList<>();
    for (Relation input : relation.inputs()) {
      boolean positional = relation instanceof Relation.UnionAll;
      inputs.add(
          exposeNeeds(
              input,
              positional ? Set.copyOf(input.outputs()) : needed,
              selects && !(relation instanceof Relation.Join)));
    }
    Relation exposed = relation.withInputs(inputs);
    // A limit must stay on its sort.
    if (inside || exposed instanceof Relation.Project || exposed instanceof Relation.Sort) {
      return exposed;
    }
    List<Column> kept = exposed.outputs().stream().filter(wanted::contains).toList();
    return new Relation.Project(exposed, List.copyOf(kept), kept);
  }
}
