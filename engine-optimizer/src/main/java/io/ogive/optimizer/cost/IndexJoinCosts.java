package io.ogive.optimizer.cost;

import io.ogive.core.expression.Expression;
import io.ogive.core.plan.IndexJoin;
import java.util.List;

/** What the work of an index join costs, assuming that its keys come in no particular order. */
public final class IndexJoinCosts {
  public static final double PAGE_BYTES = 32 << 10;

  /** Pinning one node of an index and searching it, with a few cache misses. */
  private static final double NODE = 250;

  /** Finding one value in its chunk, where few others are wanted: a pin and two cache misses. */
  private static final double VALUE = 250;

  /** Ordering a match by its place in the table, and pairing it. */
  private static final double MATCH = 100;

  /** Copying a page from the operating system's cache, and testing its checksum. */
  private static final double PAGE_READ = 8000;

  /** A binary search of a filter's ranges. */
  private static final double FILTER_TEST = 8;

  /** Setting up a hash join, however small its table. */
  private static final double LEAST_BUDGET = 200_000;

  private final double lookup;
  private final double fetchedRow;
  private final double pageRead;

  /** Pages count as cached unless the table outgrows the pool. */
  public IndexJoinCosts(
      int indexHeight, int columns, List<Expression> filters, boolean outgrowsPool) {
    this.lookup = NODE * Math.max(1, indexHeight);
    this.fetchedRow =
        MATCH + VALUE * columns + filters.stream().mapToDouble(CostModel::expression).sum();
    this.pageRead = outgrowsPool ? PAGE_READ : 0;
  }

  /** Running an input so many times, the last perhaps in part. */
  public static double passes(Cost input, double passes) {
    return Math.max(1, Math.ceil(passes)) * input.startup()
        + passes * (input.total() - input.startup());
  }

  /** The join's own cost, where each lookup finds so many rows. */
  public double work(double lookups, double matches, double pageReads, double filterTests) {
    return lookups * (lookup + matches * fetchedRow)
        + pageReads * pageRead
        + filterTests * FILTER_TEST;
  }

  /**
   * Allows lookups what the hash join spends before its first row. Whenever the consumer then
   * stops, the join has cost at most about twice what the better of the two would have.
   */
  public IndexJoin.Guard guard(Cost hashJoin, RowFlow outer) {
    return new IndexJoin.Guard(
        Math.max(LEAST_BUDGET, hashJoin.startup() - outer.cost().startup()),
        lookup,
        fetchedRow,
        pageRead,
        FILTER_TEST + outer.cost().total() / Math.max(1, outer.rows()));
  }
}
