package io.ogive.optimizer.physical;

import io.ogive.core.catalog.TableSlice;
import io.ogive.core.clause.Sampling;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.Expand;
import io.ogive.core.plan.Filter;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.Sample;
import io.ogive.core.plan.SliceScan;
import io.ogive.core.plan.TableScan;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plans the operators that work on one row at a time: table scans, filters and projections. */
public final class RowOperators {
  /**
   * Stands for the share that a condition is expected to reject when that is none, so as to divide
   * by it.
   */
  private static final double LEAST_REJECTED = 1e-6;

  /** The percentage assumed of a sample whose size is a parameter, as PostgreSQL assumes. */
  private static final double UNKNOWN_PERCENT = 10;

  private final Estimator estimator;

  public RowOperators(Estimator estimator) {
    this.estimator = estimator;
  }

  public static List<Column> keep(List<Column> columns, Set<Column> wanted) {
    return columns.stream().filter(wanted::contains).toList();
  }

  /** An order of a projection's outputs as one of its inputs, if it only renames those columns. */
  static Optional<List<SortKey>> orderBelow(
      List<SortKey> order, Function<Column, @Nullable Expression> definitions) {
    List<SortKey> below = new ArrayList<>();
    for (SortKey key : order) {
      if (!(definitions.apply(key.column()) instanceof Column source)) {
        return Optional.empty();
      }
      below.add(new SortKey(source, key.descending(), key.nullsFirst()));
    }
    return Optional.of(below);
  }

  public Subplan scan(Relation.Scan scan, List<Expression> conjuncts, Set<Column> wanted) {
    RelationEstimate table = estimator.scan(scan.source(), scan.outputs(), scan.ordinals());
    double width = scan.outputs().stream().mapToDouble(table::width).sum();
    RowFlow rows = new RowFlow(table.rows(), width, CostModel.scan(table.rows(), width));
    List<Expression> filters = inTestingOrder(conjuncts, table);
    Operation operation =
        scan.source() instanceof TableSlice slice
            ? new SliceScan(
                new TableScan(slice.table().name(), scan.outputs(), scan.ordinals(), filters),
                slice)
            : new TableScan(scan.table(), scan.outputs(), scan.ordinals(), filters);
    Cost cost = CostModel.evaluate(rows, conjuncts).unavoidable();
    return Subplan.of(
            operation, List.of(), keep(scan.outputs(), wanted), filtered(table, conjuncts), cost)
        .pickingOutputs()
        .filterableOn(Set.copyOf(scan.outputs()));
  }

  public Subplan filter(Subplan input, List<Expression> conjuncts, Set<Column> wanted) {
    return filter(input, conjuncts, conjuncts, wanted);
  }

  /** Takes those of the conjuncts that the input's estimate does not allow for already. */
  Subplan filter(
      Subplan input, List<Expression> conjuncts, List<Expression> selective, Set<Column> wanted) {
    if (conjuncts.isEmpty()) {
      return input;
    }
    Operation operation = new Filter(Expressions.and(inTestingOrder(conjuncts, input.estimate())));
    Cost cost = CostModel.evaluate(input.flow(), conjuncts);
    return Subplan.of(
            operation,
            List.of(input),
            keep(input.outputs(), wanted),
            filtered(input.estimate(), selective),
            cost)
        .pickingOutputs()
        .filterableOn(input.filterable());
  }

  public Subplan project(Subplan input, List<Expression> expressions, List<Column> outputs) {
    Set<Column> filterable = new HashSet<>();
    for (int i = 0; i < outputs.size(); i++) {
      if (expressions.get(i) instanceof Column column && input.filterable().contains(column)) {
        filterable.add(outputs.get(i));
      }
    }
    RelationEstimate estimate = estimator.project(input.estimate(), expressions, outputs);
    return Subplan.of(
            new Project(expressions),
            List.of(input),
            outputs,
            estimate,
            CostModel.evaluate(input.flow(), expressions))
        .filterableOn(filterable);
  }

  Subplan sample(Subplan input, Sampling sampling, Set<Column> wanted) {
    double percent =
        sampling.percent() instanceof Literal literal
                && literal.value() instanceof Double given
                && given >= 0
                && given <= 100
            ? given
            : UNKNOWN_PERCENT;
    RelationEstimate estimate =
        sampling.draw() == null
            ? estimator.sample(input.estimate(), percent / 100)
            : input.estimate();
    return Subplan.of(
            new Sample(sampling),
            List.of(input),
            keep(sampling.outputs(input.outputs()), wanted),
            estimate,
            CostModel.sample(input.flow()))
        .pickingOutputs();
  }

  Subplan expand(Subplan input, Relation.Expand expand) {
    List<Column> outputs = expand.outputs();
    List<RelationEstimate> copies =
        expand.projections().stream()
            .map(each -> estimator.project(input.estimate(), each, outputs))
            .toList();
    RelationEstimate estimate =
        estimator.union(copies, Collections.nCopies(copies.size(), outputs), outputs);
    Cost cost =
        CostModel.evaluate(
            input.flow(), expand.projections().stream().flatMap(List::stream).toList());
    return Subplan.of(new Expand(expand.projections()), List.of(input), outputs, estimate, cost);
  }

  private RelationEstimate filtered(RelationEstimate input, List<Expression> conjuncts) {
    return conjuncts.isEmpty() ? input : estimator.filter(input, Expressions.and(conjuncts));
  }

  /**
   * The least cost per rejected row first, which is best for independent conditions. One that can
   * fail or is nondeterministic stays behind all that were written before it.
   */
  private List<Expression> inTestingOrder(List<Expression> conjuncts, RelationEstimate input) {
    if (conjuncts.size() < 2) {
      return conjuncts;
    }
    record Ranked(Expression conjunct, double rank) {}
    List<Ranked> ranked = new ArrayList<>();
    double highest = 0;
    for (Expression conjunct : conjuncts) {
      double rejected = 1 - estimator.roughRows(input, conjunct) / Math.max(1, input.rows());
      double rank = CostModel.expression(conjunct) / Math.max(LEAST_REJECTED, rejected);
      highest = Math.max(highest, rank);
      boolean pinned = Hazards.canFail(conjunct) || !Expressions.isDeterministic(conjunct);
      ranked.add(new Ranked(conjunct, pinned ? highest : rank));
    }
    return ranked.stream()
        .sorted(Comparator.comparingDouble(Ranked::rank))
        .map(Ranked::conjunct)
        .toList();
  }
}
