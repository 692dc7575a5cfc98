package io.ogive.optimizer.estimate;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.expression.ValueSet.Point;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.type.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Estimates how many rows have a value in a set, from a column's statistics. */
final class ValueSelectivity {
  private ValueSelectivity() {}

  /** The share of a table's rows that have one of these values in the column. */
  static Selectivity of(ValueSet values, ColumnStatistics column, long tableRows) {
    RangeSet<Point> ranges = values.ranges();
    Set<Object> frequent = new HashSet<>();
    boolean anyPoint = ranges.asRanges().stream().anyMatch(ValueSet::isPoint);
    double frequentRows = rowsAmong(column.frequent(), values, anyPoint ? frequent : null);
    double otherRows = 0;
    for (Range<Point> range : ranges.asRanges()) {
      if (!ValueSet.isPoint(range)) {
        otherRows += rowsIn(range, column.histogram());
      } else if (!frequent.contains(range.lowerEndpoint().value())) {
        otherRows += rowsOfInfrequent(column, range.lowerEndpoint().value());
      }
    }
    String basis = column.histogram().kind() + " histogram";
    if (ranges.isEmpty()) {
      basis = "NULL share";
    } else if (frequentRows > 0 && column.choice() == null) {
      basis = otherRows > 0 ? "frequent values and " + basis : "frequent values";
    }
    return Selectivity.estimated(
        (frequentRows + otherRows + (values.hasNull() ? column.nullRows() : 0)) / tableRows, basis);
  }

  /** The rows of the listed values that are in a set. It adds those values to {@code found}. */
  private static double rowsAmong(
      List<ValueCount> listed, ValueSet values, @Nullable Set<Object> found) {
    Set<Range<Point>> ranges = values.ranges().asRanges();
    // Nearly every condition is one range, which needs no search.
    Range<Point> only = ranges.size() == 1 ? ranges.iterator().next() : null;
    double rows = 0;
    for (ValueCount value : listed) {
      if (only == null ? values.contains(value.value()) : only.contains(new Point(value.value()))) {
        rows += value.rows();
        if (found != null) {
          found.add(value.value());
        }
      }
    }
    return rows;
  }

  private static double rowsIn(Range<Point> range, Histogram histogram) {
    double upTo =
        range.hasUpperBound()
            ? histogram.rowsBelow(
                range.upperEndpoint().value(), range.upperBoundType() == BoundType.CLOSED)
            : histogram.rows();
    double before =
        range.hasLowerBound()
            ? histogram.rowsBelow(
                range.lowerEndpoint().value(), range.lowerBoundType() == BoundType.OPEN)
            : 0;
    return Math.max(0, upTo - before);
  }

  /** The rows of a value that is not among the frequent ones. */
  private static double rowsOfInfrequent(ColumnStatistics column, Object value) {
    Object minimum = column.minimum();
    Object maximum = column.maximum();
    if (minimum == null
        || maximum == null
        || Values.compare(value, minimum) < 0
        || Values.compare(value, maximum) > 0) {
      return 0;
    }
    double inBucket = column.histogram().rowsEqual(value);
    return inBucket > 0
        ? inBucket
        : column.histogram().rows() / Math.max(1, column.distinct() - column.frequent().size());
  }
}
