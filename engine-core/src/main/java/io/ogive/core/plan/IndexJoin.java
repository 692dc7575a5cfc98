package io.ogive.core.plan;

import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.text.Details;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks up each left row in an index of the right table. The right input is a {@link TableScan},
 * which names the table, its columns and its filters, and runs only if the join turns to hashing.
 * Without a filter or a guard, the rows keep the order of the left input.
 *
 * @param type inner, left, semi or anti
 * @param keys whose right columns are the index's first, in its order. NULL matches nothing
 * @param filter if present, the left input runs once for each phase, and must give the same rows
 * @param filteredBelow whether a join in the left input applies a filter that covers this one too
 * @param guard present if the join may turn to hashing
 */
public record IndexJoin(
    JoinType type,
    String index,
    List<JoinKey> keys,
    Expression residual,
    @Nullable JoinFilter filter,
    boolean filteredBelow,
    Forecast forecast,
    @Nullable Guard guard)
    implements Operation, KeyedJoin {
  /** The pages of both sides that an empty pool is expected to read for the join's first rows. */
  public record Forecast(double rows, double pageReads) {}

  /**
   * What the join may spend before it hashes the remaining rows, and its prices, in the units of
   * {@link Estimate}.
   *
   * @param skippedRow producing a left row that belongs to another phase
   */
  public record Guard(
      double budget, double lookup, double fetchedRow, double pageRead, double skippedRow) {}

  public boolean isFiltered() {
    return filter != null || filteredBelow;
  }

  public IndexJoin filteredBy(JoinFilter replacement, double pageReads) {
    return new IndexJoin(
        type,
        index,
        keys,
        residual,
        replacement,
        false,
        new Forecast(forecast.rows(), pageReads),
        guard);
  }

  /** The join that returns the same rows by hashing. */
  public HashJoin hashed() {
    return new HashJoin(type, keys, residual, null);
  }

  @Override
  public String name() {
    return isFiltered() ? "FilteredIndexJoin" : "IndexJoin";
  }

  @Override
  public Details details() {
    Details details =
        new Details()
            .with("type", type)
            .with("index", index)
            .with("keys", keys)
            .with("residual", residual)
            .with("predictedPageReads", Math.round(forecast.pageReads()))
            .with("predictedForRows", Math.round(forecast.rows()))
            .with("hashesAfterCost", guard == null ? null : Math.round(guard.budget()))
            .with("filter", filteredBelow ? "shared with the join below" : null);
    return filter == null ? details : filter.describe(details);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
