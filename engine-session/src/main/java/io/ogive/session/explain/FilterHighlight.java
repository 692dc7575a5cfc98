package io.ogive.session.explain;

import com.google.common.collect.Range;
import com.google.common.collect.RangeMap;
import com.google.common.collect.TreeRangeMap;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Marks those values of a column that a filter picks.
 *
 * @param meaning what the marked values are, in a few words
 * @param namedValues values that the filter names, which a picture must not pass over
 * @param levels gives each of some values 0 if it is not picked, 1 if it is, and more if it is
 *     picked later
 */
record FilterHighlight(
    String meaning, List<Object> namedValues, Function<List<Object>, int[]> levels) {
  /** Later phases look alike. */
  static final int LEVELS = 5;

  static final FilterHighlight NONE =
      new FilterHighlight("", List.of(), values -> new int[values.size()]);

  /** The values that meet a condition on this column alone. */
  static FilterHighlight of(Expression condition, Column column, ExpressionCompiler compiler) {
    if (!Expressions.isDeterministic(condition)
        || Expressions.readsClock(condition)
        || Expressions.anyMatch(condition, Parameter.class::isInstance)) {
      return NONE;
    }
    List<Object> namedValues = new ArrayList<>();
    addConstants(condition, column.type(), namedValues);
    RowFilter filter = compiler.compileFilter(condition, List.of(column));
    return new FilterHighlight(
        "filter",
        namedValues,
        values ->
            values.stream().mapToInt(value -> passes(filter, column, value) ? 1 : 0).toArray());
  }

  private static void addConstants(Expression expression, Type type, List<Object> constants) {
    if (expression instanceof Literal literal
        && literal.value() != null
        && literal.type().comparesWith(type)) {
      constants.add(literal.value());
    } else if (expression instanceof InList list && list.operand().type().comparesWith(type)) {
      constants.addAll(list.values());
    }
    expression.operands().forEach(operand -> addConstants(operand, type, constants));
  }

  private static boolean passes(RowFilter filter, Column column, Object value) {
    try {
      return filter.filter(
              Batch.ofRows(List.of(column.type()), List.of(List.of(value))), new int[1], 1)
          > 0;
    } catch (OgiveException failure) {
      // The value was drawn from a bucket, and need not be in the table.
      return false;
    }
  }

  static FilterHighlight of(HistogramFilter filter) {
    RangeMap<Value, Integer> levels = TreeRangeMap.create();
    filter.entries().forEach(entry -> levels.put(Value.range(entry.low(), entry.high()), 1));
    return of("kept in memory", levels);
  }

  static FilterHighlight of(JoinFilter.Dimension dimension) {
    RangeMap<Value, Integer> levels = TreeRangeMap.create();
    for (JoinFilter.Range range : dimension.ranges()) {
      if (range.phases() != 0) {
        levels.put(
            Value.range(range.low(), range.high()),
            Math.min(LEVELS - 1, 1 + Integer.numberOfTrailingZeros(range.phases())));
      }
    }
    return of("joined first", levels);
  }

  private static FilterHighlight of(String meaning, RangeMap<Value, Integer> levels) {
    return new FilterHighlight(
        meaning,
        levels.asMapOfRanges().keySet().stream()
            .map(range -> range.lowerEndpoint().boxed())
            .toList(),
        values ->
            values.stream()
                .mapToInt(value -> Objects.requireNonNullElse(levels.get(new Value(value)), 0))
                .toArray());
  }

  private record Value(Object boxed) implements Comparable<Value> {
    static Range<Value> range(Object low, Object high) {
      return Range.closed(new Value(low), new Value(high));
    }

    @Override
    public int compareTo(Value other) {
      return Values.compare(boxed, other.boxed);
    }
  }
}
