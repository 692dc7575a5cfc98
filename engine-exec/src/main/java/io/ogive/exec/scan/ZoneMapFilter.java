package io.ogive.exec.scan;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison.Kind;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.type.Layout;
import io.ogive.exec.expression.LongRange;
import io.ogive.storage.column.OrderKeys;
import io.ogive.storage.column.ZoneMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a condition on one column says about the zone maps of the rows that can meet it.
 *
 * @param possible no value with an {@link OrderKeys order key} outside it meets the condition
 * @param certain every value with a key inside it does
 */
record ZoneMapFilter(Column column, LongRange possible, LongRange certain, boolean nullPasses) {
  /** The filter for a condition whose parameters are bound, if a zone map can judge it. */
  static @Nullable ZoneMapFilter of(Expression condition) {
    // Only a list's ends matter, and a set of all its values would be built for each execution.
    if (condition instanceof InList in && in.operand() instanceof Column column) {
      List<Object> values = in.values();
      LongRange span = LongRange.ofOrderKeys(values.get(0), values.get(values.size() - 1));
      return new ZoneMapFilter(column, span, LongRange.EMPTY, false);
    }
    return ValueSet.of(condition)
        .map(values -> of(Expressions.columns(condition).iterator().next(), values))
        .orElse(null);
  }

  private static ZoneMapFilter of(Column column, ValueSet values) {
    if (values.ranges().isEmpty()) {
      return new ZoneMapFilter(column, LongRange.EMPTY, LongRange.EMPTY, values.hasNull());
    }
    Range<ValueSet.Point> span = values.ranges().span();
    // Where keys are not exact, a row with a bound's own key can lie on either side of it.
    boolean exact = OrderKeys.areExact(column.type().layout());
    return new ZoneMapFilter(
        column,
        keys(span, bound -> !exact || bound == BoundType.CLOSED),
        values.ranges().encloses(span)
            ? keys(span, bound -> exact && bound == BoundType.CLOSED)
            : LongRange.EMPTY,
        values.hasNull());
  }

  private static LongRange keys(Range<ValueSet.Point> span, Predicate<BoundType> includes) {
    LongRange keys = LongRange.ALL;
    if (span.hasLowerBound()) {
      Kind kind = includes.test(span.lowerBoundType()) ? Kind.GREATER_OR_EQUAL : Kind.GREATER;
      keys = LongRange.of(kind, OrderKeys.of(span.lowerEndpoint().value()));
    }
    if (span.hasUpperBound()) {
      Kind kind = includes.test(span.upperBoundType()) ? Kind.LESS_OR_EQUAL : Kind.LESS;
      keys = keys.intersect(LongRange.of(kind, OrderKeys.of(span.upperEndpoint().value())));
    }
    return keys;
  }

  ZoneMapMatch judge(ZoneMap bounds) {
    boolean hasNulls = bounds.nulls() > 0;
    if (!possible.overlaps(bounds) && !(hasNulls && nullPasses)) {
      return ZoneMapMatch.NONE;
    }
    return (nullPasses || !hasNulls) && (bounds.allNull() || certain.contains(bounds))
        ? ZoneMapMatch.ALL
        : ZoneMapMatch.SOME;
  }

  /** Whether the condition is just that a LONG lies in a range. */
  boolean isLongRange() {
    return column.type().layout() == Layout.LONG && !nullPasses && possible.equals(certain);
  }
}
