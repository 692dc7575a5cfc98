package io.ogive.optimizer.physical;

import com.google.common.collect.Lists;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.Estimate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Recursion;
import io.ogive.core.plan.With;
import io.ogive.core.plan.WithScan;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.join.JoinGraph;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.rewrite.CtePushdown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans shared CTEs, recursions, and the scans that read them. */
public final class CteOperators {
  /** Nothing tells how deep a recursion goes. PostgreSQL assumes as many. */
  private static final int ASSUMED_ROUNDS = 10;

  /** An endless recursion must look larger than its partner in a join, or it would be held. */
  static final double ENDLESS_ROWS = 1e12;

  /** Part of a recursion's step may be costed on trial, before its anchor has been planned. */
  private static final double UNPLANNED_ROWS = 1000;

  /**
   * The plan of an item's rows, and the position among the item's columns of each of its outputs.
   */
  private record Held(Subplan plan, List<Integer> ordinals) {}

  private final Estimator estimator;
  private final Function<Relation, Subplan> physicalPlanner;
  private final Map<MaterializedCte, Held> held = new HashMap<>();

  /** The items that are computed anew in each round of a recursion around them. */
  private final Set<MaterializedCte> local = new HashSet<>();

  /** For each column that is read from one of those, its scan. */
  private final Map<Column, Relation.WithScan> localScans = new HashMap<>();

  /** The last round of the recursion whose step is being planned. */
  private @Nullable MaterializedCte round;

  /** The steps of recursions and the correlated joins that enclose what is being planned. */
  private int repetitions;

  /** The function plans a relation with exactly its outputs. */
  CteOperators(Estimator estimator, Function<Relation, Subplan> physicalPlanner) {
    this.estimator = estimator;
    this.physicalPlanner = physicalPlanner;
  }

  /** Plans the items, which must come before any scan of them. */
  public void define(List<CtePushdown.Item> items) {
    items.forEach(
        item ->
            held.put(item.query(), new Held(physicalPlanner.apply(item.rows()), item.ordinals())));
  }

  /** The finished plan of a query, beneath the items that it reads. */
  public PlanNode around(PlanNode query, List<CtePushdown.Item> items) {
    PlanNode plan = query;
    for (CtePushdown.Item item : Lists.reverse(items)) {
      PlanNode rows = RowGoals.mark(held(item.query()).plan().node(), RowGoals.ALL_ROWS);
      Estimate rest = plan.estimate();
      double filling = rows.estimate().totalCost();
      plan =
          new PlanNode(
              new With(item.query().id(), item.query().name()),
              List.of(plan, rows),
              plan.outputs(),
              new Estimate(
                  rest.rows(),
                  filling + rest.startupCost(),
                  filling + rest.totalCost(),
                  "input rows"));
    }
    return plan;
  }

  /** Takes the plan of rows that one operator holds for the scans within it. */
  void hold(MaterializedCte query, Subplan rows) {
    held.put(query, new Held(rows, IntStream.range(0, rows.outputs().size()).boxed().toList()));
    local.add(query);
  }

  Subplan scan(Relation.WithScan scan) {
    if (local.contains(scan.query())) {
      scan.outputs().forEach(column -> localScans.put(column, scan));
    }
    Held source = held.get(scan.query());
    if (source == null) {
      RelationEstimate unknown = estimator.unknown(UNPLANNED_ROWS, scan.outputs());
      return scan(scan, scan.ordinals(), unknown);
    }
    List<Integer> positions = scan.ordinals().stream().map(source.ordinals()::indexOf).toList();
    // The samples stay behind: two scans that shared one would pass for the same rows.
    RelationEstimate estimate =
        estimator.union(
            List.of(source.plan().estimate()),
            List.of(positions.stream().map(source.plan().outputs()::get).toList()),
            scan.outputs());
    return scan(scan, positions, estimate);
  }

  private static Subplan scan(
      Relation.WithScan scan, List<Integer> positions, RelationEstimate estimate) {
    return Subplan.of(
        new WithScan(scan.query().id(), scan.query().name(), positions),
        List.of(),
        scan.outputs(),
        estimate,
        CostModel.scan(
            estimate.rows(), scan.outputs().stream().mapToDouble(estimate::width).sum()));
  }

  /**
   * A bound on the groups by these keys. The columns of held outer values are not independent: they
   * have no more combinations than there are held rows.
   */
  double mostGroups(RelationEstimate input, List<Column> keys) {
    List<Column> others = keys.stream().filter(key -> !localScans.containsKey(key)).toList();
    if (others.size() == keys.size()) {
      return Double.POSITIVE_INFINITY;
    }
    double most = others.isEmpty() ? 1 : input.distinct(others);
    for (Relation.WithScan scan :
        keys.stream().map(localScans::get).filter(Objects::nonNull).distinct().toList()) {
      most *= held(scan.query()).plan().estimate().rows();
    }
    return most;
  }

  Subplan recursion(Relation.Recursion recursion) {
    List<Column> outputs = recursion.outputs();
    Subplan anchor = physicalPlanner.apply(recursion.anchor());
    held.put(
        recursion.query(), new Held(anchor, IntStream.range(0, outputs.size()).boxed().toList()));
    Subplan step = within(recursion.query(), () -> physicalPlanner.apply(recursion.step()));
    List<Subplan> rounds = new ArrayList<>(List.of(anchor));
    rounds.addAll(Collections.nCopies(ASSUMED_ROUNDS, step));
    RelationEstimate estimate =
        estimator.union(
            Lists.transform(rounds, Subplan::estimate),
            Lists.transform(rounds, Subplan::outputs),
            outputs);
    double cost = rounds.stream().mapToDouble(round -> round.cost().total()).sum();
    if (!recursion.distinct() && keepsEveryRow(recursion.step(), recursion.query())) {
      cost *= ENDLESS_ROWS / Math.max(1, estimate.rows());
      estimate = estimator.unknown(ENDLESS_ROWS, outputs);
    }
    return Subplan.of(
        new Recursion(recursion.query().id(), recursion.query().name(), recursion.distinct()),
        List.of(anchor, step),
        outputs,
        estimate,
        new Cost(anchor.cost().total(), cost, 0));
  }

  /** Plans what is run anew for each outer row, and so keeps nothing from round to round. */
  Subplan perRow(Supplier<Subplan> planning) {
    return within(null, planning);
  }

  private Subplan within(@Nullable MaterializedCte recursion, Supplier<Subplan> planning) {
    MaterializedCte outer = round;
    round = recursion;
    repetitions++;
    Subplan plan = planning.get();
    repetitions--;
    round = outer;
    return plan;
  }

  /** Whether what is being planned is run many times, for each round or each outer row. */
  boolean isRepeated() {
    return repetitions > 0;
  }

  /** The graph of a join, which in the step of a recursion knows what stays the same. */
  JoinGraph graph(Relation join) {
    return round == null
        ? new JoinGraph(join)
        : JoinGraph.inRounds(join, leaf -> !readsRound(leaf) && !Hazards.isVolatile(leaf));
  }

  private boolean readsRound(Relation relation) {
    return (relation instanceof Relation.WithScan scan
            && (scan.query().equals(round) || local.contains(scan.query())))
        || relation.inputs().stream().anyMatch(this::readsRound);
  }

  /** Whether a step gives a row for each one of the round before, so that no round is the last. */
  private static boolean keepsEveryRow(Relation step, MaterializedCte query) {
    if (step instanceof Relation.Project || step instanceof Relation.UnionAll) {
      return step.inputs().stream().anyMatch(input -> keepsEveryRow(input, query));
    }
    return step instanceof Relation.WithScan scan && scan.query().equals(query);
  }

  private Held held(MaterializedCte query) {
    return Objects.requireNonNull(held.get(query));
  }
}
