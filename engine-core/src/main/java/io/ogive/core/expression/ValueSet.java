package io.ogive.core.expression;

import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column that pass a condition: some ranges, and perhaps NULL. Estimates, zone
 * maps and the statistics of files all read a condition in this form.
 */
public record ValueSet(RangeSet<ValueSet.Point> ranges, boolean hasNull) {
  public static final ValueSet ALL = new ValueSet(ImmutableRangeSet.of(Range.all()), true);
  private static final ValueSet EMPTY = new ValueSet(ImmutableRangeSet.of(), false);

  /** A boxed value in SQL's order. */
  public record Point(Object value) implements Comparable<Point> {
    @Override
    public int compareTo(Point other) {
      return Values.compare(value, other.value);
    }
  }

  /**
   * What a condition allows of the only column that it reads, if it compares that column with
   * constants and does no more.
   */
  public static Optional<ValueSet> of(Expression condition) {
    return Expressions.columns(condition).size() == 1
        ? Optional.ofNullable(where(condition, true))
        : Optional.empty();
  }

  /** A set with every value that passes a condition of any form on one column, and perhaps more. */
  public static ValueSet covering(Expression condition) {
    if (condition instanceof And || condition instanceof Or) {
      List<ValueSet> parts = condition.operands().stream().map(ValueSet::covering).toList();
      return condition instanceof And
          ? parts.stream().reduce(ALL, ValueSet::intersect)
          : union(parts);
    }
    return of(condition).orElse(ALL);
  }

  /** What the conjuncts of that form allow of each column. */
  public static Map<Column, ValueSet> byColumn(List<Expression> conjuncts) {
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

  private ValueSet intersect(ValueSet other) {
    RangeSet<Point> common = TreeRangeSet.create(ranges);
    common.removeAll(other.ranges.complement());
    return new ValueSet(common, hasNull && other.hasNull);
  }

  public boolean isEmpty() {
    return ranges.isEmpty() && !hasNull;
  }

  public boolean contains(Object value) {
    return ranges.contains(new Point(value));
  }

  /** Whether it has a value between two others, inclusive. A null bound is unknown. */
  public boolean overlaps(@Nullable Object low, @Nullable Object high) {
    Range<Point> from = low == null ? Range.all() : Range.atLeast(new Point(low));
    return ranges.intersects(
        high == null ? from : from.intersection(Range.atMost(new Point(high))));
  }

  /** The values other than NULL, if every range is a single one. */
  public Optional<List<Object>> points() {
    return ranges.asRanges().stream().allMatch(ValueSet::isPoint)
        ? Optional.of(
            ranges.asRanges().stream().map(range -> range.lowerEndpoint().value()).toList())
        : Optional.empty();
  }

  public static boolean isPoint(Range<Point> range) {
    return range.hasLowerBound()
        && range.hasUpperBound()
        && range.lowerEndpoint().compareTo(range.upperEndpoint()) == 0;
  }
}
