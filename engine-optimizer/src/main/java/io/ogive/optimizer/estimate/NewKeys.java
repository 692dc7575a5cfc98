package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.type.Values;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a join the keys that lie beyond the ends of a side's statistics, as the ids of appended
 * rows do. No frequencies know them, so there they are matched by their number alone.
 *
 * @param known the share of all pairs of rows in which both keys are within their statistics
 * @param added the selectivity that the other keys add
 */
record NewKeys(double known, double added) {
  static final NewKeys NONE = new NewKeys(1, 0);

  private static final double NEGLIGIBLE_SHARE = 0.001;

  /** A key column, and its table under the query's conditions. */
  record Side(SampledTable table, Column column) {
    private ColumnStatistics statistics() {
      return table.statistics(column);
    }

    private Expression beyond(Comparison.Kind direction, Object end) {
      return new Comparison(direction, column, new Literal(column.type(), end));
    }

    private @Nullable Object end(Comparison.Kind direction) {
      return direction == Comparison.Kind.GREATER ? statistics().maximum() : statistics().minimum();
    }

    private double rowsBeyond(SampledTable among, Comparison.Kind direction, Object end) {
      Expression test = beyond(direction, end);
      return end.equals(nearer(end, end(direction), direction)) && !end.equals(end(direction))
          ? among.filter(test).map(SampledTable::rows).orElse(0.0)
          : among.amongAppended(test).rows();
    }

    /** The last value that the statistics know in a direction, if appended rows go past it. */
    private @Nullable Object passedEnd(Comparison.Kind direction) {
      Object end = end(direction);
      return end != null && table.hasAppended(beyond(direction, end)) ? end : null;
    }

    private double shareBeyond(Comparison.Kind direction, @Nullable Object end) {
      return end == null
          ? 0
          : Math.min(1, rowsBeyond(table, direction, end) / Math.max(1, table.rows()));
    }

    /** The keys there that the conditions allow, if each has as many rows as an old one. */
    private double keysBeyond(Comparison.Kind direction, Object end) {
      SampledTable among = table.isRestricted(column) ? table : table.whole();
      double rows = rowsBeyond(among, direction, end);
      return Math.max(1, rows * statistics().distinct() / (double) table.statistics().rowCount());
    }
  }

  /** Whether the old keys' frequencies need not be worked out. */
  boolean areAll() {
    return known < NEGLIGIBLE_SHARE;
  }

  /** The selectivity of the join, from the one that the statistics give. */
  double addedTo(double described) {
    return known * described + added;
  }

  /**
   * The new keys of a join.
   *
   * @param further the share of the pairs with an equal first column that match on all others
   */
  static NewKeys of(Side left, Side right, DoubleSupplier further) {
    double leftKnown = 1;
    double rightKnown = 1;
    double added = 0;
    for (Comparison.Kind direction : List.of(Comparison.Kind.GREATER, Comparison.Kind.LESS)) {
      Object leftEnd = left.passedEnd(direction);
      Object rightEnd = right.passedEnd(direction);
      Object end = nearer(leftEnd, rightEnd, direction);
      if (end != null) {
        leftKnown -= left.shareBeyond(direction, leftEnd);
        rightKnown -= right.shareBeyond(direction, rightEnd);
        added +=
            left.shareBeyond(direction, end)
                * right.shareBeyond(direction, end)
                / Math.max(left.keysBeyond(direction, end), right.keysBeyond(direction, end));
      }
    }
    return new NewKeys(
        Math.max(0, leftKnown) * Math.max(0, rightKnown),
        added == 0 ? 0 : added * further.getAsDouble());
  }

  private static @Nullable Object nearer(
      @Nullable Object one, @Nullable Object other, Comparison.Kind direction) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    return (Values.compare(one, other) < 0) == (direction == Comparison.Kind.GREATER) ? one : other;
  }
}
