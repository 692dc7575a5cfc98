package io.ogive.optimizer.physical;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.Filter;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.MergeJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PartitionedJoin;
import io.ogive.core.plan.Project;
import io.ogive.core.setting.JoinMethod;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.SpillCosts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gets rows in order without a sort, from a merge join on the columns of that order. */
final class OrderedJoins {
  private final JoinMethod setting;
  private final SpillCosts spilling;

  OrderedJoins(Settings settings) {
    this.setting = settings.get(Settings.JOIN_METHOD).forOrdinaryJoins();
    this.spilling = SpillCosts.under(settings);
  }

  /** The plan with its last join made to return the rows in this order, if it can. */
  Optional<Subplan> inOrder(Subplan plan, List<SortKey> order) {
    Operation operation =
        plan.node().operation() instanceof PartitionedJoin partitioned
            ? partitioned.local()
            : plan.node().operation();
    if (operation instanceof Filter) {
      return overOrderedInput(plan, order);
    }
    if (operation instanceof Project) {
      List<Column> available = plan.inputs().get(0).outputs();
      return RowOperators.orderBelow(order, plan::definition)
          .filter(below -> below.stream().map(SortKey::column).allMatch(available::contains))
          .flatMap(below -> overOrderedInput(plan, below));
    }
    if (operation instanceof HashJoin join && setting == JoinMethod.AUTO) {
      return merged(plan, MergeJoin.insteadOf(join), order);
    }
    return operation instanceof MergeJoin join && join.order().isEmpty()
        ? merged(plan, join, order)
        : Optional.empty();
  }

  private Optional<Subplan> overOrderedInput(Subplan plan, List<SortKey> order) {
    Subplan unordered = plan.inputs().get(0);
    double ownWork = plan.cost().total() - unordered.cost().total();
    return inOrder(unordered, order)
        .map(
            input ->
                Subplan.of(
                        plan.node().operation(),
                        List.of(input),
                        plan.outputs(),
                        plan.estimate(),
                        new Cost(input.cost().startup(), input.cost().total() + ownWork, 0))
                    .pickingOutputs());
  }

  private Optional<Subplan> merged(Subplan plan, MergeJoin join, List<SortKey> order) {
    if (join.type() == JoinType.LEFT
        || join.type() == JoinType.RIGHT
        || join.type() == JoinType.FULL) {
      return Optional.empty();
    }
    List<JoinKey> others = new ArrayList<>(join.keys());
    List<JoinKey> keys = new ArrayList<>();
    for (SortKey wanted : order) {
      Optional<JoinKey> key =
          others.stream()
              .filter(
                  each ->
                      each.left().equals(wanted.column()) || each.right().equals(wanted.column()))
              .findFirst();
      if (key.isEmpty()) {
        return Optional.empty();
      }
      others.remove(key.get());
      keys.add(key.get());
    }
    keys.addAll(others);
    List<Subplan> inputs = plan.inputs();
    return Optional.of(
        Subplan.of(
                new MergeJoin(
                    join.type(),
                    List.copyOf(keys),
                    join.residual(),
                    join.mark(),
                    List.copyOf(order)),
                inputs,
                plan.outputs(),
                plan.estimate(),
                spilling.mergeJoin(
                    inputs.get(0).flow(), inputs.get(1).flow(), plan.estimate().rows()))
            .pickingOutputs());
  }
}
