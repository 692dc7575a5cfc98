package io.ogive.core.plan;

import org.jspecify.annotations.Nullable;

/**
 * What the optimizer expects of an operator. Costs include those of its inputs.
 *
 * @param startupCost the cost of the first row
 * @param totalCost the cost of all rows
 * @param basis the statistic or assumption that gave {@code rows}, or empty
 * @param goal present if the first rows are wanted sooner than the rest
 * @param replanPoint see {@link PlanNode#replanPoint}
 */
public record Estimate(
    double rows,
    double startupCost,
    double totalCost,
    String basis,
    @Nullable RowGoal goal,
    Replanner.@Nullable Point replanPoint) {
  public Estimate(double rows, double startupCost, double totalCost, String basis) {
    this(rows, startupCost, totalCost, basis, null, null);
  }

  public Estimate withGoal(RowGoal wanted) {
    return new Estimate(rows, startupCost, totalCost, basis, wanted, replanPoint);
  }

  public Estimate withReplanPoint(Replanner.Point point) {
    return new Estimate(rows, startupCost, totalCost, basis, goal, point);
  }

  /** For a plan that was put together by hand. */
  public static Estimate ofRows(double rows) {
    return new Estimate(rows, 0, 0, "");
  }
}
