package io.ogive.optimizer.join;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinBound;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.TableScan;
import io.ogive.core.setting.JoinMethod;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.cost.SpillCosts;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.join.index.IndexJoins;
import io.ogive.optimizer.logical.JoinSides;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Lists the ways to carry out one join, with their costs. */
final class JoinMethods {
  /** With fewer rows to a key, testing them all takes no longer than a search. */
  private static final double MANY_PARTNERS = 200;

  private final JoinGraph graph;
  private final JoinMethod setting;
  private final SpillCosts spilling;
  private final HashJoinSpill hashSpill;
  private final PartitionedJoinCosts partitioning;
  private final IndexJoins indexJoins;

  JoinMethods(JoinGraph graph, IndexJoins indexJoins, Settings settings) {
    this.indexJoins = indexJoins;
    this.graph = graph;
    this.setting = settings.get(Settings.JOIN_METHOD).forOrdinaryJoins();
    this.spilling = SpillCosts.under(settings);
    this.hashSpill = new HashJoinSpill(settings);
    this.partitioning = new PartitionedJoinCosts(settings);
  }

  /**
   * The plans that stream {@code left}.
   *
   * @param joined the rows of the join, which the link's filters reduce to those of {@code result}
   * @param share how much of the result is wanted soon, up to 1
   */
  List<JoinPlan> plans(
      JoinPlan left,
      JoinPlan right,
      JoinEdge link,
      RelationEstimate joined,
      MemoEntry result,
      double share) {
    List<JoinPlan> plans =
        byIndex(left, right, link, joined, result, share, /* keepsOrder= */ false);
    if (plans.isEmpty() || setting != JoinMethod.INDEX) {
      plans.add(withoutIndex(left, right, link, joined, result));
    }
    return plans;
  }

  /** Those of the plans that look up the right rows, and if need be keep the order of the left. */
  List<JoinPlan> byIndex(
      JoinPlan left,
      JoinPlan right,
      JoinEdge link,
      RelationEstimate joined,
      MemoEntry result,
      double share,
      boolean keepsOrder) {
    List<JoinPlan> plans = new ArrayList<>();
    TableScan table = right.scan();
    if (table != null) {
      List<Comparison> keys = link.keys(graph.sides(left.leaves(), right.leaves()));
      double wanted = share < 1 ? share * joined.rows() : Double.POSITIVE_INFINITY;
      IndexJoins.Request request =
          new IndexJoins.Request(
              link.type(),
              keys,
              left.estimate(),
              left.flow(),
              table,
              right.estimate(),
              right.flow(),
              joined.rows(),
              wanted,
              keepsOrder);
      for (IndexJoins.Candidate lookup : indexJoins.candidates(request)) {
        plans.add(
            plan(
                new JoinPlan.Step(
                    JoinPlan.Algorithm.INDEX, link, left, right, joined, null, lookup),
                result,
                share < 1 || keepsOrder ? lookup.cost() : atMost(lookup.cost(), left)));
      }
    }
    return plans;
  }

  /** Lookups cost in proportion to the left rows, so they must pay however many of those come. */
  private static Cost atMost(Cost cost, JoinPlan left) {
    double further =
        Math.max(0, cost.total() - left.flow().cost().total()) * (left.estimate().doubt() - 1);
    return new Cost(cost.startup(), cost.total() + further, cost.avoidable());
  }

  /** Those plans, with a hash join in place of any that would reorder the left rows. */
  List<JoinPlan> streamingPlans(
      JoinPlan left,
      JoinPlan right,
      JoinEdge link,
      RelationEstimate joined,
      MemoEntry result,
      double share) {
    List<JoinPlan> plans = new ArrayList<>();
    for (JoinPlan plan : plans(left, right, link, joined, result, share)) {
      JoinPlan.Algorithm algorithm = Objects.requireNonNull(plan.step()).algorithm();
      if (algorithm == JoinPlan.Algorithm.MERGE || algorithm == JoinPlan.Algorithm.PARTITIONED) {
        Cost cost = CostModel.hashJoin(left.flow(), right.flow(), joined.rows(), 1);
        plans.add(plan(JoinPlan.Algorithm.HASH, left, right, link, joined, result, cost));
      } else {
        plans.add(plan);
      }
    }
    return plans;
  }

  /** How many of the joins that a plan's driver streams through have a table that will not fit. */
  int overflows(JoinPlan plan) {
    JoinPlan.Step step = plan.step();
    if (step == null) {
      return 0;
    }
    boolean fits = step.lookup() != null || spilling.residentShare(step.right().flow()) == 1;
    return overflows(step.left()) + (fits ? 0 : 1);
  }

  /** An inner join on keys as a hash join, at the cost of the merging that will take its place. */
  Optional<JoinPlan> ofTwoSamples(
      JoinPlan left, JoinPlan right, JoinEdge link, RelationEstimate joined, MemoEntry result) {
    if (link.type() != JoinType.INNER
        || link.keys(graph.sides(left.leaves(), right.leaves())).isEmpty()) {
      return Optional.empty();
    }
    Cost cost = spilling.mergeJoin(left.flow(), right.flow(), joined.rows());
    return Optional.of(plan(JoinPlan.Algorithm.HASH, left, right, link, joined, result, cost));
  }

  private JoinPlan withoutIndex(
      JoinPlan left, JoinPlan right, JoinEdge link, RelationEstimate joined, MemoEntry result) {
    JoinSides sides = graph.sides(left.leaves(), right.leaves());
    List<Comparison> keys = link.keys(sides);
    boolean hashable = !keys.isEmpty() || link.markKey(sides).isPresent();
    double rows = joined.rows();
    // Merging pays only by saving a sort further up, which is weighed when that sort is planned.
    if (hashable && setting == JoinMethod.MERGE) {
      Cost cost = spilling.mergeJoin(left.flow(), right.flow(), rows);
      return plan(JoinPlan.Algorithm.MERGE, left, right, link, joined, result, cost);
    }
    boolean retains =
        graph.retains(link.type(), left.leaves(), right.leaves())
            && spilling.residentShare(right.flow()) == 1;
    if (retains && hashable && (setting == JoinMethod.AUTO || setting == JoinMethod.HASH)) {
      Cost cost =
          CostModel.perRound(CostModel.hashJoin(left.flow(), right.flow(), rows, 1), left.flow());
      return plan(JoinPlan.Algorithm.HASH, left, right, link, joined, result, cost);
    }
    // A nested loop is never preferred to hashing: it can save little, and lose without bound if
    // an input has more rows than expected. For the same reason a build side whose size is a guess,
    // and both sides of a loop, are priced at their largest.
    if (hashable && setting != JoinMethod.NESTED_LOOP) {
      Cost cost =
          CostModel.hashJoin(
              left.flow(), right.flowAtMost(), rows, passingShare(left, right, link.type(), keys));
      if (findsAll(link) && keys.size() < link.conditions().size()) {
        // Its rows say nothing of its pairs, all of which it tests. The first is priced already.
        double further = Math.max(0, partners(left, right, keys) - 1);
        cost = CostModel.testingPairs(cost, left.estimate().rows() * further);
      }
      List<Comparison> hashedKeys = link.markKey(sides).map(List::of).orElse(keys);
      HashJoinSpill.Choice spill = hashSpill.choose(cost, left, right, hashedKeys);
      if (setting == JoinMethod.AUTO) {
        Optional<Cost> search = besideKeys(left, right, link, keys, rows, spill.cost());
        if (search.isPresent()) {
          return plan(JoinPlan.Algorithm.RANGE, left, right, link, joined, result, search.get());
        }
      }
      if (setting == JoinMethod.PARTITIONED
          || (setting == JoinMethod.AUTO
              && partitioning.beats(spill.cost(), left, right, hashedKeys, rows, result.width()))) {
        Cost split = partitioning.cost(left, right, hashedKeys, rows);
        return plan(JoinPlan.Algorithm.PARTITIONED, left, right, link, joined, result, split);
      }
      JoinPlan hashed =
          plan(JoinPlan.Algorithm.HASH, left, right, link, joined, result, spill.cost());
      return spill.filter() == null ? hashed : hashed.filteredBy(spill.filter());
    }
    Cost once = CostModel.nestedLoopJoin(left.flowAtMost(), right.flowAtMost(), rows);
    Cost cost = retains ? CostModel.perRound(once, left.flow()) : once;

    if (setting != JoinMethod.NESTED_LOOP) {
      int searches = RangeBounds.of(link, sides).size();

      Cost alone = CostModel.rangeJoin(left.flow(), right.flowAtMost(), rows, searches);
      Cost search = retains ? CostModel.perRound(alone, left.flow()) : alone;

      if (searches > 0 && !findsAll(link) && search.total() < cost.total()) {
        return plan(JoinPlan.Algorithm.RANGE, left, right, link, joined, result, search);
      }
    }
    return plan(JoinPlan.Algorithm.NESTED_LOOP, left, right, link, joined, result, cost);
  }

  /**
   * The cost of a range join on the keys and further bounds, if each key has so many rows that a
   * hash join would spend more on the pairs that those bounds reject.
   */
  private Optional<Cost> besideKeys(
      JoinPlan left,
      JoinPlan right,
      JoinEdge link,
      List<Comparison> keys,
      double rows,
      Cost hashing) {
    if (keys.isEmpty()
        || findsAll(link)
        || (keys.size() == link.conditions().size() && link.mark() == null)) {
      return Optional.empty();
    }
    double partners = partners(left, right, keys);
    if (partners < MANY_PARTNERS) {
      return Optional.empty();
    }
    List<List<JoinBound>> bounds = RangeBounds.of(link, graph.sides(left.leaves(), right.leaves()));
    if (bounds.isEmpty() || bounds.get(0).size() <= keys.size()) {
      return Optional.empty();
    }
    Cost search = CostModel.rangeJoin(left.flow(), right.flowAtMost(), rows, bounds.size());
    Cost testing = CostModel.testingPairs(hashing, left.estimate().rows() * partners);
    return search.total() < testing.total() ? Optional.of(search) : Optional.empty();
  }

  /** How many right rows have the keys of a left row. */
  private static double partners(JoinPlan left, JoinPlan right, List<Comparison> keys) {
    return right.estimate().rows()
        / Math.max(
            distinct(left, keys, Comparison::left), distinct(right, keys, Comparison::right));
  }

  private static double distinct(
      JoinPlan side, List<Comparison> keys, Function<Comparison, Expression> operand) {
    double values = 1;
    for (Comparison key : keys) {
      values *= side.estimate().distinctValues(operand.apply(key));
    }
    return Math.max(1, Math.min(values, side.estimate().rows()));
  }

  /** A join that returns right rows alone cannot stop at a left row's first match. */
  private static boolean findsAll(JoinEdge link) {
    return link.type() == JoinType.RIGHT_SEMI || link.type() == JoinType.RIGHT_ANTI;
  }

  private static JoinPlan plan(
      JoinPlan.Algorithm algorithm,
      JoinPlan left,
      JoinPlan right,
      JoinEdge link,
      RelationEstimate joined,
      MemoEntry result,
      Cost cost) {
    return plan(new JoinPlan.Step(algorithm, link, left, right, joined, null, null), result, cost);
  }

  private static JoinPlan plan(JoinPlan.Step step, MemoEntry result, Cost cost) {
    JoinPlan left = step.left();
    JoinPlan.Algorithm algorithm = step.algorithm();
    boolean passesKeysOn =
        switch (step.link().type()) {
          case INNER, LEFT, SEMI, ANTI, MARK ->
              algorithm == JoinPlan.Algorithm.HASH
                  || algorithm == JoinPlan.Algorithm.NESTED_LOOP
                  || algorithm == JoinPlan.Algorithm.RANGE;
          case RIGHT, FULL, RIGHT_SEMI, RIGHT_ANTI -> false;
        };
    return new JoinPlan(
        left.leaves().union(step.right().leaves()),
        result.estimate(),
        new RowFlow(
            result.estimate().rows(), result.width(), passesKeysOn ? cost : cost.unavoidable()),
        left.driver(),
        passesKeysOn ? left.filterable() : Set.of(),
        null,
        step);
  }

  /**
   * The share of the probe side's rows whose keys the build side has, if its scan can drop the
   * others. Assumes that the side with fewer distinct keys has none that the other lacks.
   */
  private static double passingShare(
      JoinPlan probe, JoinPlan build, JoinType type, List<Comparison> keys) {
    boolean keepsUnmatched =
        switch (type) {
          case LEFT, FULL, ANTI, MARK -> true;
          case INNER, RIGHT, SEMI, RIGHT_SEMI, RIGHT_ANTI -> false;
        };
    double share = 1;
    for (Comparison key : keys) {
      if (!keepsUnmatched
          && key.kind() == Comparison.Kind.EQUAL
          && key.left() instanceof Column probed
          && probe.filterable().contains(probed)) {
        double built =
            key.right() instanceof Column column
                ? build.estimate().distinct(List.of(column))
                : build.estimate().rows();
        share = Math.min(share, built / Math.max(1, probe.estimate().distinct(List.of(probed))));
      }
    }
    return share;
  }
}
