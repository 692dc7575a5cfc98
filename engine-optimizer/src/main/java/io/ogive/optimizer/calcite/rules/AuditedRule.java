package io.ogive.optimizer.calcite.rules;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.error.Cancellation;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.logical.Relation;

/** The rules and their triggers, in the order in which they run. It names no Calcite class. */
enum AuditedRule {
  /** Drops a left join that matches each row at most once, if nothing reads what it adds. */
  UNUSED_JOIN_REMOVE,
  /** Drops any left join that nothing reads, where duplicates are ignored. */
  DISTINCT_JOIN_REMOVE,
  /** Drops a DISTINCT or GROUP BY whose groups have one row each. */
  AGGREGATE_REMOVE,
  /** Drops the DISTINCT of an aggregate whose argument cannot repeat. */
  DISTINCT_CALL_REMOVE,
  /** Copies a filter to the other input of INTERSECT or EXCEPT. */
  SET_OP_FILTER,
  /** Repeats a top-N beneath left joins. */
  TOP_N_PUSHDOWN,
  /** Groups inputs of a join before it. */
  EAGER_AGGREGATION;

  /** Whether it fires only where the estimates say that it pays. */
  boolean isCostBased() {
    return this == TOP_N_PUSHDOWN || this == EAGER_AGGREGATION;
  }

  /** Whether the rule is worth trying on the plan, given the least cost that is worth cutting. */
  boolean isTriggered(Relation plan, Catalog catalog, Costing costing, double leastCost) {
    Cancellation.checkpoint();
    boolean here =
        switch (this) {
          case UNUSED_JOIN_REMOVE -> ShapeTriggers.hasUnreadKeyedJoin(plan, catalog);
          case DISTINCT_JOIN_REMOVE -> ShapeTriggers.ignoresUnreadJoin(plan);
          case AGGREGATE_REMOVE -> ShapeTriggers.groupsByKey(plan, catalog);
          case DISTINCT_CALL_REMOVE -> ShapeTriggers.hasDistinctKey(plan, catalog);
          case SET_OP_FILTER -> ShapeTriggers.lacksFilterOfOtherInput(plan);
          case TOP_N_PUSHDOWN -> TopNTrigger.limitsLargeJoin(plan, catalog, costing);
          case EAGER_AGGREGATION -> GroupingTrigger.groupsLargeJoin(plan, costing);
        };
    return (here && (!isCostBased() || costing.plan(plan).cost().total() >= leastCost))
        || plan.inputs().stream()
            .anyMatch(input -> isTriggered(input, catalog, costing, leastCost));
  }
}
