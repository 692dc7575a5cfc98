package io.ogive.optimizer.join;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinBound;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the bounds that follow from a limit on the difference of two inputs' values, such as {@code
 * abs(a.x - b.x) <= 5} or {@code extract(epoch FROM a.at - b.at) < 60}.
 */
final class DistanceBounds {
  private static final double MICROS_PER_SECOND = 1e6;

  private DistanceBounds() {}

  static List<JoinBound> in(Expression condition, JoinSides sides) {
    if (!(condition instanceof Comparison test) || !Expressions.isDeterministic(condition)) {
      return List.of();
    }
    return Expressions.columns(List.of(test.right())).isEmpty()
        ? of(test.left(), test.kind(), test.right(), sides)
        : of(test.right(), test.kind().mirrored(), test.left(), sides);
  }

  private static List<JoinBound> of(
      Expression distance, Comparison.Kind kind, Expression limit, JoinSides sides) {
    if (!Expressions.columns(List.of(limit)).isEmpty()) {
      return List.of();
    }
    // How many of the difference's stored units one of the limit's is.
    double unit = Math.pow(10, -limit.type().scale());
    boolean absolute = false;
    Expression part = distance;
    while (!isCall(part, "-", 2)) {
      if (isCall(part, "abs", 1)) {
        absolute = true;
      } else if (isEpochOfInterval(part)) {
        unit *= MICROS_PER_SECOND;
      } else if (!(part instanceof Cast cast && keepsNumber(cast))) {
        return List.of();
      }
      part = part.operands().get(part.operands().size() - 1);
    }
    if (!subtractsStoredValues(part)) {
      return List.of();
    }
    Expression first = part.operands().get(0);
    Expression second = part.operands().get(1);
    unit *= Math.pow(10, part.type().scale());
    List<JoinBound> bounds = new ArrayList<>();
    if (kind == Comparison.Kind.EQUAL || isLess(kind)) {
      add(first, second, new JoinBound.Offset(limit, unit), sides, bounds);
      if (absolute) {
        add(second, first, new JoinBound.Offset(limit, unit), sides, bounds);
      }
    }
    // A difference that is NaN exceeds any limit, whatever its other operand is.
    if ((kind == Comparison.Kind.EQUAL || isLess(kind.mirrored()))
        && !absolute
        && !part.type().isFloating()) {
      add(second, first, new JoinBound.Offset(limit, -unit), sides, bounds);
    }
    return bounds;
  }

  /** Adds {@code low <= high + offset}, with the left input's operand first. */
  private static void add(
      Expression low,
      Expression high,
      JoinBound.Offset offset,
      JoinSides sides,
      List<JoinBound> bounds) {
    sides
        .asComparison(new Comparison(Comparison.Kind.LESS_OR_EQUAL, low, high))
        .ifPresent(
            bound ->
                bounds.add(
                    new JoinBound(
                        bound.left(),
                        bound.kind(),
                        bound.right(),
                        isLess(bound.kind()) ? offset : offset.negated(),
                        /* ofMark= */ false)));
  }

  private static boolean isLess(Comparison.Kind kind) {
    return kind == Comparison.Kind.LESS || kind == Comparison.Kind.LESS_OR_EQUAL;
  }

  private static boolean keepsNumber(Cast cast) {
    return cast.operand().type().isNumeric()
        && (cast.type().kind() == TypeKind.DOUBLE || Hazards.isLossless(cast));
  }

  private static boolean isEpochOfInterval(Expression part) {
    return (isCall(part, "extract", 2) || isCall(part, "date_part", 2))
        && part.operands().get(0) instanceof Literal field
        && "epoch".equalsIgnoreCase(String.valueOf(field.value()))
        && part.operands().get(1).type().equals(Type.INTERVAL_MICROS);
  }

  /** Unlike a subtraction that rescales a DECIMAL, takes off months or wraps at midnight. */
  private static boolean subtractsStoredValues(Expression difference) {
    Type first = difference.operands().get(0).type();
    Type second = difference.operands().get(1).type();
    Type result = difference.type();
    return first.comparesWith(second)
        && (first.layout() == Layout.LONG || first.isFloating())
        && (first.isNumeric()
            ? first.scale() == result.scale() && first.isFloating() == result.isFloating()
            : result.isInteger() || result.equals(Type.INTERVAL_MICROS));
  }

  private static boolean isCall(Expression expression, String name, int arguments) {
    return expression instanceof Call call
        && call.function().name().equals(name)
        && call.operands().size() == arguments;
  }
}
