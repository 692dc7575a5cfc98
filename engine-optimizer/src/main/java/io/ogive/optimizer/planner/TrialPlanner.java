package io.ogive.optimizer.planner;

import com.google.common.base.Suppliers;
import io.ogive.core.expression.Column;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.physical.PhysicalPlanner;
import io.ogive.optimizer.physical.Subplan;
import io.ogive.optimizer.rewrite.CtePushdown;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Costs a relation by planning it, join search included. Shared CTEs are narrowed only after their
 * readers have been rewritten, so a trial takes each one whole.
 */
final class TrialPlanner implements Costing {
  private final Supplier<PhysicalPlanner> planner;
  private final UnaryOperator<Relation> pushDown;
  private final Set<MaterializedCte> defined = new HashSet<>();

  /** The planner must be used for nothing else. */
  TrialPlanner(Supplier<PhysicalPlanner> planner, UnaryOperator<Relation> pushDown) {
    this.planner = Suppliers.memoize(planner::get);
    this.pushDown = pushDown;
  }

  @Override
  public Trial plan(Relation relation, double goal) {
    defineCtes(relation);
    Subplan plan = planner.get().plans(relation, Set.copyOf(relation.outputs())).forFirst(goal);
    return new Trial(plan.estimate(), plan.cost());
  }

  private void defineCtes(Relation relation) {
    relation.inputs().forEach(this::defineCtes);
    if (relation instanceof Relation.WithScan scan
        && scan.query().isShared()
        && defined.add(scan.query())) {
      Relation rows = pushDown.apply(scan.query().rows());
      defineCtes(rows);
      List<Column> columns = rows.outputs();
      List<Integer> ordinals = IntStream.range(0, columns.size()).boxed().toList();
      planner.get().ctes().define(List.of(new CtePushdown.Item(scan.query(), rows, ordinals)));
    }
  }
}
