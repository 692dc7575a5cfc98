package io.ogive.optimizer.calcite.metadata;

import org.apache.calcite.plan.RelOptCost;

/**
 * Ogive's cost of a node and its inputs, as Calcite's. Costs are ordered by the time until the
 * wanted rows have come, so under a row goal a quick start can beat a lower total.
 *
 * @param wanted spent until the goal is met, which without one is the total
 */
public record PlanCost(double rows, double startup, double total, double wanted)
    implements RelOptCost {
  @Override
  public double getRows() {
    return rows;
  }

  @Override
  public double getCpu() {
    return wanted;
  }

  /** Reading and spilling are counted as time, like all else. */
  @Override
  public double getIo() {
    return 0;
  }

  @Override
  public boolean isInfinite() {
    return Double.isInfinite(wanted);
  }

  @Override
  @SuppressWarnings("NonOverridingEquals") // Calcite's interface declares it.
  public boolean equals(RelOptCost other) {
    return wanted == other.getCpu();
  }

  @Override
  public boolean isEqWithEpsilon(RelOptCost other) {
    return Math.abs(wanted - other.getCpu()) < 1;
  }

  @Override
  public boolean isLe(RelOptCost other) {
    return wanted <= other.getCpu();
  }

  @Override
  public boolean isLt(RelOptCost other) {
    return wanted < other.getCpu();
  }

  @Override
  public PlanCost plus(RelOptCost other) {
    PlanCost added = (PlanCost) other;
    return new PlanCost(rows, startup + added.startup, total + added.total, wanted + added.wanted);
  }

  @Override
  public PlanCost minus(RelOptCost other) {
    return plus(other.multiplyBy(-1));
  }

  @Override
  public PlanCost multiplyBy(double factor) {
    return new PlanCost(rows, startup * factor, total * factor, wanted * factor);
  }

  @Override
  public double divideBy(RelOptCost other) {
    return wanted / other.getCpu();
  }
}
