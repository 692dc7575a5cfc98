package io.ogive.optimizer.estimate;

import com.google.common.collect.BoundType;
import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import io.ogive.core.expression.And;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.ValueCount;
import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values of one column that pass a condition: some ranges, and perhaps NULL. */
record ValueSet(RangeSet<ValueSet.Point> ranges, boolean hasNull) {
  static final ValueSet ALL = new ValueSet(ImmutableRangeSet.of(Range.all()), true);
  private static final ValueSet EMPTY = new ValueSet(ImmutableRangeSet.of(), false);

  /** A boxed value in SQL's order. */
  record Point(Object value) implements Comparable<Point> {
    @Override
    public int compareTo(Point other) {
      return Values.compare(value, other.value);
    }
  }

  /**
   * What a condition allows of the only column that it reads, if it compares that column with
   * constants and does no more.
   */
  static Optional<ValueSet> of(Expression condition) {
    return Expressions.columns(condition).size() == 1
        ? Optional.ofNullable(where(condition, true))
        : Optional.empty();
  }

  /** What the conjuncts of that form allow of each column. */
  static Map<Column, ValueSet> byColumn(List<Expression> conjuncts) {
    Map<Column, ValueSet> sets = new LinkedHashMap<>();
    for (Expression conjunct : conjuncts) {
      of(conjunct)
          .ifPresent(
              set ->
                  sets.merge(
                      Expressions.columns(conjunct).iterator().next(), set, ValueSet::intersect));
    }
    return sets;
  }

  /** The values for which the condition is TRUE, or else FALSE. For the others it is NULL. */
  private static @Nullable ValueSet where(Expression condition, boolean outcome) {
    if (condition instanceof Not not) {
      return where(not.operand(), !outcome);
    }
    if (condition instanceof And || condition instanceof Or) {
      List<ValueSet> parts = new ArrayList<>();
      for (Expression operand : condition.operands()) {
        ValueSet part = where(operand, outcome);
        if (part == null) {
          return null;
        }
        parts.add(part);
      }
      return (condition instanceof And) == outcome
          ? parts.stream().reduce(ALL, ValueSet::intersect)
          : union(parts);
    }
    if (condition instanceof Column) {
      return compared(Comparison.Kind.EQUAL, outcome ? 1L : 0L);
    }
    if (condition instanceof IsNull test && test.operand() instanceof Column) {
      return compared(outcome ? Comparison.Kind.NOT_DISTINCT : Comparison.Kind.DISTINCT, null);
    }
    if (condition instanceof InList list && list.operand() instanceof Column) {
      RangeSet<Point> points = TreeRangeSet.create();
      list.values().forEach(value -> points.add(Range.singleton(new Point(value))));
      return new ValueSet(outcome ? points : points.complement(), false);
    }
    if (condition instanceof Comparison comparison) {
      Comparison.Kind kind = outcome ? comparison.kind() : comparison.kind().negated();
      if (comparison.left() instanceof Column && comparison.right() instanceof Literal literal) {
        return compared(kind, literal.value());
      }
      if (comparison.right() instanceof Column && comparison.left() instanceof Literal literal) {
        return compared(kind.mirrored(), literal.value());
      }
    }
    return null;
  }

  private static ValueSet compared(Comparison.Kind kind, @Nullable Object value) {
    if (value == null) {
      return kind == Comparison.Kind.DISTINCT
          ? new ValueSet(ALL.ranges, false)
          : new ValueSet(EMPTY.ranges, kind == Comparison.Kind.NOT_DISTINCT);
    }
    Point point = new Point(value);
    RangeSet<Point> ranges =
        switch (kind) {
          case EQUAL, NOT_DISTINCT -> ImmutableRangeSet.of(Range.singleton(point));
          case NOT_EQUAL, DISTINCT -> ImmutableRangeSet.of(Range.singleton(point)).complement();
          case LESS -> ImmutableRangeSet.of(Range.lessThan(point));
          case LESS_OR_EQUAL -> ImmutableRangeSet.of(Range.atMost(point));
          case GREATER -> ImmutableRangeSet.of(Range.greaterThan(point));
          case GREATER_OR_EQUAL -> ImmutableRangeSet.of(Range.atLeast(point));
        };
    return new ValueSet(ranges, kind == Comparison.Kind.DISTINCT);
  }

  private static ValueSet union(List<ValueSet> sets) {
    RangeSet<Point> all = TreeRangeSet.create();
    sets.forEach(set -> all.addAll(set.ranges));
    return new ValueSet(all, sets.stream().anyMatch(ValueSet::hasNull));
  }

  ValueSet intersect(ValueSet other) {
    RangeSet<Point> common = TreeRangeSet.create(ranges);
    common.removeAll(other.ranges.complement());
    return new ValueSet(common, hasNull && other.hasNull);
  }

  boolean isEmpty() {
    return ranges.isEmpty() && !hasNull;
  }

  boolean contains(Object value) {
    return ranges.contains(new Point(value));
  }

  boolean overlaps(Bucket bucket) {
    return ranges.intersects(Range.closed(new Point(bucket.low()), new Point(bucket.high())));
  }

  /** The values other than NULL, if every range is a single one. */
  Optional<List<Object>> points() {
    return ranges.asRanges().stream().allMatch(ValueSet::isPoint)
        ? Optional.of(
            ranges.asRanges().stream().map(range -> range.lowerEndpoint().value()).toList())
        : Optional.empty();
  }

  private static boolean isPoint(Range<Point> range) {
    return range.hasLowerBound()
        && range.hasUpperBound()
        && range.lowerEndpoint().compareTo(range.upperEndpoint()) == 0;
  }

  /** The share of a table's rows that have one of these values in the column. */
  Selectivity selectivity(ColumnStatistics column, long tableRows) {
    double frequentRows = 0;
    Set<Object> frequent = new HashSet<>();
    boolean anyPoint = ranges.asRanges().stream().anyMatch(ValueSet::isPoint);
    for (ValueCount value : column.frequent()) {
      if (contains(value.value())) {
        frequentRows += value.rows();
        if (anyPoint) {
          frequent.add(value.value());
        }
      }
    }
    double otherRows = 0;
    for (Range<Point> range : ranges.asRanges()) {
      if (!isPoint(range)) {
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
        (frequentRows + otherRows + (hasNull ? column.nullRows() : 0)) / tableRows, basis);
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
