package io.ogive.optimizer.cost;

import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.Relation;

/** Plans part of a query on trial, so that a rewrite is judged by the plan that it would get. */
public interface Costing {
  /** The rows of a relation, and the cost of its best plan. */
  record Trial(RelationEstimate estimate, Cost cost) {
    public double rows() {
      return estimate.rows();
    }

    /** The cost until so many rows have come, or all if there are fewer. */
    public double costOfFirst(double goal) {
      return cost.toFirst(goal < rows() ? goal / rows() : 1);
    }
  }

  /**
   * Plans a relation whose conditions have been pushed down.
   *
   * @param goal how many of its rows are wanted soon, or infinity
   */
  Trial plan(Relation relation, double goal);

  default Trial plan(Relation relation) {
    return plan(relation, Double.POSITIVE_INFINITY);
  }
}
