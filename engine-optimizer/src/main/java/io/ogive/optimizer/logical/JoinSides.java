package io.ogive.optimizer.logical;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The columns of a join's two inputs. A column of neither is a correlation, and counts as a
 * constant.
 */
public record JoinSides(Predicate<Column> left, Predicate<Column> right) {
  public static JoinSides of(Relation left, Relation right) {
    return new JoinSides(
        Set.copyOf(left.outputs())::contains, Set.copyOf(right.outputs())::contains);
  }

  public boolean readsLeft(Expression expression) {
    return Expressions.anyMatch(
        expression, part -> part instanceof Column column && left.test(column));
  }

  public boolean readsRight(Expression expression) {
    return Expressions.anyMatch(
        expression, part -> part instanceof Column column && right.test(column));
  }

  /** The condition with the left input's operand first, if it is an equality to hash on. */
  public Optional<Comparison> asKey(Expression condition) {
    return condition instanceof Comparison comparison && comparison.kind().isEquality()
        ? asComparison(condition)
        : Optional.empty();
  }

  /** Likewise, if it compares a value of each input in any way. */
  public Optional<Comparison> asComparison(Expression condition) {
    if (condition instanceof Comparison comparison && Expressions.isDeterministic(condition)) {
      if (separates(comparison.left(), comparison.right())) {
        return Optional.of(comparison);
      }
      if (separates(comparison.right(), comparison.left())) {
        return Optional.of(
            new Comparison(comparison.kind().mirrored(), comparison.right(), comparison.left()));
      }
    }
    return Optional.empty();
  }

  private boolean separates(Expression first, Expression second) {
    return readsLeft(first) && !readsRight(first) && readsRight(second) && !readsLeft(second);
  }
}
