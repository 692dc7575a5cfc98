package io.ogive.optimizer.calcite.rules;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.EqualColumns;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tests whether {@code EagerAggregationRule} could pay. It looks at the shape first, then at the
 * estimates of single tables, which the final plan uses again, and only then plans the joins. It
 * names no Calcite class.
 */
final class GroupingTrigger {
  /** Grouping a row costs about as much as joining it, so a group must replace several. */
  private static final double LEAST_ROWS_PER_GROUP = 5;

  /** Fewer rows are joined and grouped in less time than it takes to weigh another plan. */
  private static final double LEAST_JOINED_ROWS = 50_000;

  /** How far the joins' rows may be above what distinct counts alone suggest. */
  private static final double ROUGH_ERROR = 1.5;

  private final Costing costing;
  private final Relation joins;
  private final List<Relation> leaves = new ArrayList<>();
  private final List<Expression> conditions = new ArrayList<>();
  private final Map<Integer, RelationEstimate> estimates = new HashMap<>();
  private boolean hasOuterJoin;

  /** The aggregate's values that it needs as they are, and those that it could have summed. */
  private final List<Expression> seen = new ArrayList<>();

  private final List<Expression> summed = new ArrayList<>();

  private GroupingTrigger(
      Relation.Aggregate aggregate,
      Relation joins,
      Map<Column, Expression> definitions,
      Costing costing) {
    this.costing = costing;
    this.joins = joins;
    collect(joins);
    seen.addAll(aggregate.keys());
    for (AggregateCall call : aggregate.aggregates()) {
      (call.distinct() ? seen : summed).addAll(call.arguments());
      if (call.filter() != null) {
        seen.add(call.filter());
      }
    }
    seen.replaceAll(value -> Expressions.substitute(value, definitions));
    summed.replaceAll(value -> Expressions.substitute(value, definitions));
  }

  static boolean groupsLargeJoin(Relation plan, Costing costing) {
    if (!(plan instanceof Relation.Aggregate aggregate)
        || !aggregate.aggregates().stream()
            .allMatch(call -> AggregateKinds.splits(call.function(), call.distinct()))) {
      return false;
    }
    Relation joins = aggregate.input();
    Map<Column, Expression> definitions = Map.of();
    if (joins instanceof Relation.Project project && ShapeTriggers.isTransparent(project)) {
      definitions = project.definitions();
      joins = project.input();
    }
    return isJoin(joins) && new GroupingTrigger(aggregate, joins, definitions, costing).couldPay();
  }

  static boolean shrinks(double rows, double groups) {
    return rows >= LEAST_ROWS_PER_GROUP * groups;
  }

  /** Whether there are duplicates beyond the error of a distinct count. */
  static boolean repeats(double rows, double groups) {
    return rows >= 1.1 * groups;
  }

  /** Where the joins drop most rows, runtime filters have already saved what grouping would. */
  private static boolean outweighs(double joinedRows, double groups) {
    return joinedRows >= LEAST_JOINED_ROWS && shrinks(joinedRows, groups);
  }

  private boolean couldPay() {
    double fewest = Double.POSITIVE_INFINITY;
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      fewest = Math.min(fewest, groups(leaf));
    }
    return Double.isFinite(fewest) && outweighs(costing.plan(joins).rows(), fewest);
  }

  /** The leaf's groups, or infinity if grouping it is sure not to pay. */
  private double groups(int leaf) {
    List<Column> keys = keys(leaves.get(leaf));
    if (keys.isEmpty()
        || !keys.stream().allMatch(key -> Hazards.areInterchangeable(key.type(), key.type()))
        || leaves.get(leaf).holds(GroupingTrigger::isDearToPlan)) {
      return Double.POSITIVE_INFINITY;
    }
    RelationEstimate rows = estimate(leaf);
    // One column's count is looked up, where that of several is made from the sample.
    double least = keys.stream().mapToDouble(key -> rows.distinct(List.of(key))).max().orElse(1);
    boolean promising =
        (keys.size() == 1 && isSkewed(rows, keys.get(0), least))
            || (shrinks(rows.rows(), least)
                && outweighs(ROUGH_ERROR * roughJoinedRows(), least)
                && shrinks(rows.rows(), rows.distinct(keys))
                && outweighs(ROUGH_ERROR * roughJoinedRows(), rows.distinct(keys)));
    return promising ? rows.distinct(keys) : Double.POSITIVE_INFINITY;
  }

  /** Whether a few keys have so many rows that a join with their like would be mostly theirs. */
  private static boolean isSkewed(RelationEstimate rows, Column key, double distinct) {
    double copies = rows.rows() - distinct;
    if (!outweighs(copies * copies, rows.rows()) || !repeats(rows.rows(), distinct)) {
      return false;
    }
    return outweighs(rows.equalPairs(key), rows.rows() * rows.rows() / distinct);
  }

  /** The leaf's columns that must still be seen above the joins. */
  private List<Column> keys(Relation leaf) {
    Set<Column> own = Set.copyOf(leaf.outputs());
    Set<Column> read = new HashSet<>(Expressions.columns(conditions));
    seen.stream()
        .filter(value -> value instanceof Column || !isComputable(value, own))
        .forEach(value -> read.addAll(Expressions.columns(value)));
    summed.stream()
        .filter(value -> !isComputable(value, own))
        .forEach(value -> read.addAll(Expressions.columns(value)));
    return leaf.outputs().stream().filter(read::contains).toList();
  }

  /**
   * The product of the leaves' rows, divided for each joined pair by its greatest count of keys. It
   * is infinite where that formula does not apply.
   */
  private double roughJoinedRows() {
    if (hasOuterJoin
        || leaves.stream().anyMatch(leaf -> leaf.holds(GroupingTrigger::isDearToPlan))) {
      return Double.POSITIVE_INFINITY;
    }
    Map<Column, Integer> leafOf = new HashMap<>();
    double logarithm = 0;
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      logarithm += Math.log(estimate(leaf).rows());
      for (Column column : leaves.get(leaf).outputs()) {
        leafOf.put(column, leaf);
      }
    }
    Map<Set<Integer>, Double> keysOfPair = new HashMap<>();
    for (Expression condition : conditions) {
      Set<Column> columns = Expressions.columns(condition);
      if (EqualColumns.isEquality(condition) && leafOf.keySet().containsAll(columns)) {
        Set<Integer> pair = new HashSet<>();
        double keys = 1;
        for (Column column : columns) {
          int leaf = leafOf.getOrDefault(column, 0);
          pair.add(leaf);
          keys = Math.max(keys, estimate(leaf).distinct(List.of(column)));
        }
        keysOfPair.merge(pair, keys, Math::max);
      }
    }
    return Math.exp(logarithm - keysOfPair.values().stream().mapToDouble(Math::log).sum());
  }

  private RelationEstimate estimate(int leaf) {
    return estimates.computeIfAbsent(leaf, first -> costing.plan(leaves.get(leaf)).estimate());
  }

  private void collect(Relation plan) {
    if (!isJoin(plan)) {
      leaves.add(plan);
      return;
    }
    plan.expressions().forEach(condition -> conditions.addAll(Expressions.conjuncts(condition)));
    collect(plan.inputs().get(0));
    if (plan instanceof Relation.Join join
        && join.type() != JoinType.SEMI
        && join.type() != JoinType.ANTI) {
      hasOuterJoin |= join.type() != JoinType.INNER;
      collect(join.right());
    }
  }

  private static boolean isJoin(Relation plan) {
    return (plan instanceof Relation.Join
            || (plan instanceof Relation.Filter filter && isJoin(filter.input())))
        && ShapeTriggers.isTransparent(plan);
  }

  /** A trigger must not plan a subquery's joins and groups twice only to look at its rows. */
  private static boolean isDearToPlan(Relation part) {
    if (part instanceof Relation.WithScan scan) {
      return !scan.query().isShared()
          || scan.query()
              .rows()
              .holds(inner -> inner instanceof Relation.WithScan || isDearToPlan(inner));
    }
    return part instanceof Relation.Join || part instanceof Relation.Aggregate;
  }

  private static boolean isComputable(Expression value, Set<Column> columns) {
    return columns.containsAll(Expressions.columns(value)) && !Hazards.canFail(value);
  }
}
