package io.ogive.exec.scan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.type.Layout;
import io.ogive.storage.column.OrderKeys;
import io.ogive.storage.column.ZoneMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a condition on one column says about the zone maps of the rows that can meet it. */
sealed interface ZoneMapFilter {
  Column column();

  ZoneMapMatch judge(ZoneMap bounds);

  /**
   * A condition that NULL fails.
   *
   * @param possible no value with a key outside it meets the condition
   * @param certain every value with a key inside it does
   */
  record Range(Column column, OrderKeyRange possible, OrderKeyRange certain)
      implements ZoneMapFilter {
    @Override
    public ZoneMapMatch judge(ZoneMap bounds) {
      if (!possible.overlaps(bounds)) {
        return ZoneMapMatch.NONE;
      }
      return bounds.nulls() == 0 && certain.contains(bounds) ? ZoneMapMatch.ALL : ZoneMapMatch.SOME;
    }

    /** Whether the condition is just that a LONG lies in the range. */
    boolean isLongRange() {
      return column.type().layout() == Layout.LONG && possible.equals(certain);
    }
  }

  /** IS NULL or IS NOT NULL. */
  record Nullness(Column column, boolean wantsNull) implements ZoneMapFilter {
    @Override
    public ZoneMapMatch judge(ZoneMap bounds) {
      int matches = wantsNull ? bounds.nulls() : bounds.rows() - bounds.nulls();
      return matches == 0
          ? ZoneMapMatch.NONE
          : matches == bounds.rows() ? ZoneMapMatch.ALL : ZoneMapMatch.SOME;
    }
  }

  /**
   * The test for a condition whose parameters are bound, if it has a form that a zone map can
   * judge.
   */
  static @Nullable ZoneMapFilter of(Expression condition) {
    if (condition instanceof Comparison comparison) {
      if (comparison.left() instanceof Column column
          && comparison.right() instanceof Literal literal) {
        return ofComparison(column, comparison.kind(), literal.value());
      }
      if (comparison.left() instanceof Literal literal
          && comparison.right() instanceof Column column) {
        return ofComparison(column, comparison.kind().mirrored(), literal.value());
      }
    }
    if (condition instanceof InList in && in.operand() instanceof Column column) {
      List<Object> values = in.values();
      return new Range(
          column,
          OrderKeyRange.between(values.get(0), values.get(values.size() - 1)),
          OrderKeyRange.EMPTY);
    }
    boolean negated = condition instanceof Not;
    Expression positive = negated ? condition.operands().get(0) : condition;
    if (positive instanceof IsNull test && test.operand() instanceof Column column) {
      return new Nullness(column, !negated);
    }
    return null;
  }

  private static @Nullable ZoneMapFilter ofComparison(
      Column column, Comparison.Kind kind, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    long key = OrderKeys.of(value);
    // Where keys are not exact, a row with the constant's own key can lie on either side of it.
    boolean exact = OrderKeys.areExact(column.type().layout());
    boolean inclusive = kind.holds(0);
    return switch (kind) {
      case EQUAL, NOT_DISTINCT ->
          new Range(
              column,
              new OrderKeyRange(key, key),
              exact ? new OrderKeyRange(key, key) : OrderKeyRange.EMPTY);
      case LESS, LESS_OR_EQUAL ->
          new Range(
              column,
              OrderKeyRange.below(key, inclusive || !exact),
              OrderKeyRange.below(key, inclusive && exact));
      case GREATER, GREATER_OR_EQUAL ->
          new Range(
              column,
              OrderKeyRange.above(key, inclusive || !exact),
              OrderKeyRange.above(key, inclusive && exact));
      case NOT_EQUAL, DISTINCT -> null;
    };
  }
}
