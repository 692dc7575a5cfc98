package io.ogive.core.join;

import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A comparison of a value of each input, by which a range join leaves pairs out.
 *
 * @param offset added to the right value; the kind is then {@code <=} or {@code >=}
 * @param ofMark whether it is part of a mark's test, for which NULL differs from FALSE
 */
public record JoinBound(
    Expression left,
    Comparison.Kind kind,
    Expression right,
    @Nullable Offset offset,
    boolean ofMark) {
  /** A constant, whose stored value times the unit is a number of the operands' stored units. */
  public record Offset(Expression amount, double unit) {
    public Offset negated() {
      return new Offset(amount, -unit);
    }
  }

  public JoinBound(Expression left, Comparison.Kind kind, Expression right, boolean ofMark) {
    this(left, kind, right, null, ofMark);
  }

  @Override
  public String toString() {
    return new Comparison(kind, left, right)
        + (offset == null ? "" : (offset.unit < 0 ? " - " : " + ") + offset.amount);
  }
}
