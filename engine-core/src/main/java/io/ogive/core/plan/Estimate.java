package io.ogive.core.plan;

/**
 * What the optimizer expects of an operator. Costs include those of its inputs.
 *
 * @param startupCost the cost of the first row
 * @param totalCost the cost of all rows
 * @param basis the statistic or assumption that gave {@code rows}, or empty
 */
public record Estimate(double rows, double startupCost, double totalCost, String basis) {
  /** For a plan that was put together by hand. */
  public static Estimate ofRows(double rows) {
    return new Estimate(rows, 0, 0, "");
  }
}
