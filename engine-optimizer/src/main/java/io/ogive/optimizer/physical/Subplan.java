package io.ogive.optimizer.physical;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.ConstantRows;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.Expand;
import io.ogive.core.plan.FileScan;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.Limit;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.Recursion;
import io.ogive.core.plan.RowGoal;
import io.ogive.core.plan.Series;
import io.ogive.core.plan.UnionAll;
import io.ogive.core.plan.WithScan;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.Flow;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.List;
import java.util.Set;

/**
 * A physical plan, with what the planning of the operators above it needs to know.
 *
 * @param filterable the columns on which the keys of a hash join further up would reach a scan
 */
record Subplan(
    PlanNode node,
    List<Subplan> inputs,
    RelationEstimate estimate,
    Cost cost,
    Set<Column> filterable) {
  /** A plan through which no keys pass. */
  static Subplan of(
      Operation operation,
      List<Subplan> inputs,
      List<Column> outputs,
      RelationEstimate estimate,
      Cost cost) {
    Estimate summary =
        new Estimate(estimate.rows(), cost.startup(), cost.total(), estimate.basis());
    PlanNode node =
        new PlanNode(operation, inputs.stream().map(Subplan::node).toList(), outputs, summary);
    return new Subplan(node, inputs, estimate, cost, Set.of());
  }

  Subplan filterableOn(Set<Column> columns) {
    return new Subplan(node, inputs, estimate, cost, columns);
  }

  Subplan withGoal(RowGoal goal) {
    PlanNode marked =
        new PlanNode(
            node.operation(), node.inputs(), node.outputs(), node.estimate().withGoal(goal));
    return new Subplan(marked, inputs, estimate, cost, filterable);
  }

  List<Column> outputs() {
    return node.outputs();
  }

  double width(List<Column> columns) {
    return columns.stream().mapToDouble(estimate::width).sum();
  }

  Flow flow() {
    return new Flow(estimate.rows(), width(outputs()), cost);
  }

  /** This plan with exactly these of its outputs, in this order. */
  Subplan returning(List<Column> columns) {
    if (outputs().equals(columns)) {
      return this;
    }
    Operation operation = node.operation();
    if (operation instanceof Project project) {
      List<Expression> expressions =
          columns.stream()
              .map(column -> project.expressions().get(outputs().indexOf(column)))
              .toList();
      return with(new Project(expressions), inputs, columns);
    }
    boolean fixedOutputs =
        operation instanceof HashAggregate
            || operation instanceof Limit
            || operation instanceof WithScan
            || operation instanceof Recursion
            || operation instanceof Expand
            || operation instanceof UnionAll
            || operation instanceof ConstantRows
            || operation instanceof FileScan
            || operation instanceof Series;
    return fixedOutputs
        ? with(new Project(List.copyOf(columns)), List.of(this), columns)
        : with(operation, inputs, columns);
  }

  Subplan with(Operation operation, List<Subplan> sources, List<Column> outputs) {
    return new Subplan(
        new PlanNode(
            operation, sources.stream().map(Subplan::node).toList(), outputs, node.estimate()),
        sources,
        estimate,
        cost,
        filterable);
  }
}
