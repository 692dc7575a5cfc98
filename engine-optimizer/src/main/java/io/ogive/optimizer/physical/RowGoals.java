package io.ogive.optimizer.physical;

import io.ogive.core.clause.RowRange;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.CorrelatedJoin;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.Filter;
import io.ogive.core.plan.Generate;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.Limit;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.RangeJoin;
import io.ogive.core.plan.RowGoal;
import io.ogive.core.plan.UnionAll;
import io.ogive.optimizer.cost.Cost;
import java.util.ArrayList;
import java.util.List;

/** Notes on each operator of a finished plan how many of its rows are wanted soon. */
public final class RowGoals {
  /** The goal of a query that has none. */
  public static final double ALL_ROWS = Double.POSITIVE_INFINITY;

  /** A limit that is a parameter most often asks for one page of results. */
  private static final double UNKNOWN_LIMIT = 100;

  private RowGoals() {}

  /** The rows that a range is expected to need of its input. */
  static double of(RowRange range) {
    double offset = Math.max(0, PhysicalPlanner.valueOf(range.offset(), 0));
    double absent = range.limit() instanceof Literal ? ALL_ROWS : UNKNOWN_LIMIT;
    return offset + Math.max(0, PhysicalPlanner.valueOf(range.limit(), absent));
  }

  /** The rows that a range needs of its input to return this many. */
  static double of(RowRange range, double returned) {
    return Math.min(of(range), Math.max(0, PhysicalPlanner.valueOf(range.offset(), 0)) + returned);
  }

  public static PlanNode mark(PlanNode node, double rows) {
    List<PlanNode> inputs = new ArrayList<>();
    for (PlanNode input : node.inputs()) {
      inputs.add(mark(input, neededOf(input, inputs.isEmpty(), node, rows)));
    }
    Estimate estimate = node.estimate();
    if (Double.isFinite(rows)) {
      double saved = headStart(node) + (inputs.isEmpty() ? 0 : headStart(inputs.get(0)));
      double cost = Math.max(estimate.startupCost(), atEvenPace(node, rows) - saved);
      estimate = estimate.withGoal(new RowGoal(rows, cost));
    }
    return new PlanNode(node.operation(), List.copyOf(inputs), node.outputs(), estimate);
  }

  /** What an operator's goal is known to save because a join serves its cheapest rows first. */
  private static double headStart(PlanNode node) {
    RowGoal goal = node.estimate().goal();
    return goal == null ? 0 : atEvenPace(node, goal.rows()) - goal.cost();
  }

  private static double atEvenPace(PlanNode node, double rows) {
    return new Cost(node.estimate().startupCost(), node.estimate().totalCost(), 0)
        .toFirst(share(node, rows));
  }

  private static double neededOf(PlanNode input, boolean first, PlanNode node, double rows) {
    Operation operation = node.operation();
    if (operation instanceof Limit limit) {
      return of(limit.range(), rows);
    }
    // Those before it may turn out empty, so each input is ready to give the first rows.
    if (operation instanceof UnionAll) {
      return rows;
    }
    return first && streamsFirstInput(operation) && Double.isFinite(rows)
        ? Math.max(1, Math.ceil(share(node, rows) * input.estimate().rows()))
        : ALL_ROWS;
  }

  private static double share(PlanNode node, double rows) {
    return rows < node.estimate().rows() ? rows / node.estimate().rows() : 1;
  }

  private static boolean streamsFirstInput(Operation operation) {
    if (operation instanceof HashJoin join) {
      return join.type() != JoinType.RIGHT_SEMI && join.type() != JoinType.RIGHT_ANTI;
    }
    return operation instanceof Filter
        || operation instanceof Project
        || operation instanceof IndexJoin
        || operation instanceof NestedLoopJoin
        || operation instanceof RangeJoin
        || operation instanceof Generate
        || operation instanceof CorrelatedJoin;
  }
}
