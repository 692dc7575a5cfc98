package io.ogive.optimizer.calcite.metadata;

import io.ogive.core.expression.Column;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.logical.KnownConditions;
import io.ogive.optimizer.logical.Relation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Answers a question about a node by taking it back over the bridge and planning it. So a rule sees
 * the histograms' estimates and the costs by which the final plan will be chosen.
 */
public final class Estimates {
  private record Question(RelNode node, double goal) {}

  private record Answer(List<Column> columns, Costing.Trial trial) {}

  private final Bridge bridge;
  private final Costing costing;

  /** A rule replaces a node's inputs only by ones with the same rows, so estimates stay good. */
  private final Map<Question, Answer> answers = new HashMap<>();

  private double goal = Double.POSITIVE_INFINITY;

  Estimates(Bridge bridge, Costing costing) {
    this.bridge = bridge;
    this.costing = costing;
  }

  /** Says how many rows are wanted soon of the nodes whose costs will be asked next. */
  public void setGoal(double rows) {
    goal = rows;
  }

  double rows(RelNode node) {
    return answer(node, Double.POSITIVE_INFINITY).trial().rows();
  }

  double selectivity(RelNode node, @Nullable RexNode condition) {
    double rows = rows(node);
    return rows == 0 ? 1 : Math.min(1, rows(where(node, condition)) / rows);
  }

  double distinct(RelNode node, ImmutableBitSet fields, @Nullable RexNode condition) {
    Answer answer = answer(where(node, condition), Double.POSITIVE_INFINITY);
    List<Column> key = fields.asList().stream().map(answer.columns()::get).toList();
    return answer.trial().estimate().distinct(key);
  }

  PlanCost cost(RelNode node) {
    Costing.Trial trial = answer(node, goal).trial();
    Cost cost = trial.cost();

    return new PlanCost(trial.rows(), cost.startup(), cost.total(), trial.costOfFirst(goal));
  }

  /** Only conditions that neither fail nor vary, so a rule may test them anywhere. */
  RelOptPredicateList predicates(RelNode node) {
    Relation relation = bridge.fromCalcite(node);
    return RelOptPredicateList.of(
        bridge.cluster().getRexBuilder(),
        bridge.toCalcite(KnownConditions.of(relation), relation.outputs(), node));
  }

  private static RelNode where(RelNode node, @Nullable RexNode condition) {
    return condition == null ? node : LogicalFilter.create(node, condition);
  }

  private Answer answer(RelNode node, double rows) {
    return answers.computeIfAbsent(
        new Question(node.stripped(), rows),
        question -> {
          Relation relation = bridge.fromCalcite(node);
          return new Answer(relation.outputs(), costing.plan(relation, rows));
        });
  }
}
