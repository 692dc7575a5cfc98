package io.ogive.optimizer.physical;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.Replanner;
import io.ogive.core.plan.RowGoal;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.List;
import java.util.Set;

/**
 * A physical plan, with what the planning of the operators above it needs to know.
 *
 * @param filterable the columns on which the keys of a hash join further up would reach a scan
 * @param picksOutputs whether its operator can return any of its outputs, in any order
 */
public record Subplan(
    PlanNode node,
    List<Subplan> inputs,
    RelationEstimate estimate,
    Cost cost,
    Set<Column> filterable,
    boolean picksOutputs) {
  /** A plan through which no keys pass, and whose outputs are fixed. */
  public static Subplan of(
      Operation operation,
      List<Subplan> inputs,
      List<Column> outputs,
      RelationEstimate estimate,
      Cost cost) {
    Estimate summary =
        new Estimate(estimate.rows(), cost.startup(), cost.total(), estimate.basis());
    PlanNode node =
        new PlanNode(operation, inputs.stream().map(Subplan::node).toList(), outputs, summary);
    return new Subplan(node, inputs, estimate, cost, Set.of(), false);
  }

  Subplan filterableOn(Set<Column> columns) {
    return new Subplan(node, inputs, estimate, cost, columns, picksOutputs);
  }

  Subplan pickingOutputs() {
    return new Subplan(node, inputs, estimate, cost, filterable, true);
  }

  Subplan withGoal(RowGoal goal) {
    return marked(node.estimate().withGoal(goal), estimate);
  }

  Subplan withReplanPoint(Replanner.Point point) {
    return marked(node.estimate().withReplanPoint(point), estimate);
  }

  /** This plan, found to return so many rows. */
  Subplan counted(double rows) {
    RelationEstimate counted = estimate.counted(rows);

    Estimate old = node.estimate();
    return marked(
        new Estimate(
            counted.rows(),
            old.startupCost(),
            old.totalCost(),
            counted.basis(),
            old.goal(),
            old.replanPoint()),
        counted);
  }

  private Subplan marked(Estimate summary, RelationEstimate rows) {
    PlanNode marked = new PlanNode(node.operation(), node.inputs(), node.outputs(), summary);
    return new Subplan(marked, inputs, rows, cost, filterable, picksOutputs);
  }

  public List<Column> outputs() {
    return node.outputs();
  }

  double width(List<Column> columns) {
    return columns.stream().mapToDouble(estimate::width).sum();
  }

  public RowFlow flow() {
    return new RowFlow(estimate.rows(), width(outputs()), cost);
  }

  /** This plan with exactly these of its outputs, in this order. */
  public Subplan returning(List<Column> columns) {
    if (outputs().equals(columns)) {
      return this;
    }
    Operation operation = node.operation();
    if (operation instanceof Project) {
      List<Expression> expressions = columns.stream().map(this::definition).toList();
      return with(new Project(expressions), inputs, columns);
    }
    return picksOutputs
        ? with(operation, inputs, columns)
        : with(new Project(List.copyOf(columns)), List.of(this), columns);
  }

  public Subplan with(Operation operation, List<Subplan> sources, List<Column> outputs) {
    return new Subplan(
        new PlanNode(
            operation, sources.stream().map(Subplan::node).toList(), outputs, node.estimate()),
        sources,
        estimate,
        cost,
        filterable,
        picksOutputs);
  }

  /** What gives one of the outputs of a plan that ends in a projection. */
  public Expression definition(Column output) {
    return ((Project) node.operation()).expressions().get(outputs().indexOf(output));
  }
}
