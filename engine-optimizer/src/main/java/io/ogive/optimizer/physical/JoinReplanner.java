package io.ogive.optimizer.physical;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Replanner;
import io.ogive.optimizer.join.JoinGraph;
import io.ogive.optimizer.join.JoinPlan;
import io.ogive.optimizer.join.LeafSet;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** Repeats the search of one join graph, with counted rows in place of some estimates. */
final class JoinReplanner implements Replanner {
  private final Relation joins;
  private final Function<Catalog, PhysicalPlanner> planners;

  JoinReplanner(Relation joins, Function<Catalog, PhysicalPlanner> planners) {
    this.joins = joins;
    this.planners = planners;
  }

  @Override
  public PlanNode replan(List<FinishedBuild> builds, List<Column> outputs, Catalog catalog) {
    Map<LeafSet, Double> counts = new HashMap<>();
    builds.forEach(build -> counts.put(new LeafSet(build.inputs(), 0), (double) build.rows()));
    return new Attempt(outputs, catalog).plan(counts, new JoinOperators.Replanning(this, builds));
  }

  @Override
  public PlanNode withTrueCounts(
      Function<PlanNode, OptionalDouble> counter, List<Column> outputs, Catalog catalog) {
    Attempt attempt = new Attempt(outputs, catalog);
    return attempt.plan(attempt.count(counter), JoinOperators.Replanning.NONE);
  }

  private final class Attempt {
    private final JoinGraph graph = new JoinGraph(joins);
    private final List<Column> outputs;
    private final PhysicalPlanner planner;
    private final List<Subplan> leaves;

    Attempt(List<Column> outputs, Catalog catalog) {
      this.outputs = outputs;
      this.planner = planners.apply(catalog);
      this.leaves =
          planner.leaves(graph, Set.copyOf(outputs)).stream()
              .map(PlanAlternatives::forAll)
              .toList();
    }

    Map<LeafSet, Double> count(Function<PlanNode, OptionalDouble> counter) {
      Map<LeafSet, Double> counts = new HashMap<>();
      for (JoinPlan part : planner.search(graph, leaves, Map.of()).forEachSet()) {
        counter
            .apply(planner.joinOperators().build(part, graph, leaves, Set.of()).node())
            .ifPresent(rows -> counts.put(part.leaves(), rows));
      }
      return counts;
    }

    PlanNode plan(Map<LeafSet, Double> counts, JoinOperators.Replanning replanning) {
      List<Subplan> counted = new ArrayList<>(leaves);
      for (int leaf = 0; leaf < counted.size(); leaf++) {
        Double rows = counts.get(LeafSet.of(leaf));
        if (rows != null) {
          counted.set(leaf, counted.get(leaf).counted(rows));
        }
      }
      JoinPlan best = planner.search(graph, counted, counts).forAll();
      return planner
          .joinOperators()
          .build(best, graph, counted, Set.copyOf(outputs), replanning)
          .returning(outputs)
          .node();
    }
  }
}
