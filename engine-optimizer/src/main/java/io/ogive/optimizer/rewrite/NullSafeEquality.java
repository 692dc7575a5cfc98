package io.ogive.optimizer.rewrite;

import com.google.common.collect.ImmutableList;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Hazards;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Recognises IS NOT DISTINCT FROM however it is spelled, so that a join can hash on it. It tries a
 * condition on the five ways in which two values can be NULL, equal or different.
 */
final class NullSafeEquality {
  /** Each try walks the condition, and no spelling comes near this many nodes. */
  private static final int LARGEST_SPELLING = 64;

  private record Situation(boolean leftNull, boolean rightNull, boolean same) {}

  private static final ImmutableList<Situation> SITUATIONS =
      ImmutableList.of(
          new Situation(true, true, true),
          new Situation(true, false, false),
          new Situation(false, true, false),
          new Situation(false, false, true),
          new Situation(false, false, false));

  private NullSafeEquality() {}

  /**
   * The null-safe equality that is true just where the condition is, or else the condition.
   *
   * @param fold brings a condition over constants to TRUE or FALSE
   */
  static Expression recognise(Expression condition, UnaryOperator<Expression> fold) {
    if (!Expressions.anyMatch(condition, IsNull.class::isInstance)
        || Expressions.size(condition) > LARGEST_SPELLING
        || !Expressions.isDeterministic(condition)) {
      return condition;
    }
    Comparison equality = firstEquality(condition);
    if (equality == null || !Hazards.isMobile(equality)) {
      return condition;
    }
    for (Situation situation : SITUATIONS) {
      Expression outcome =
          fold.apply(Expressions.rewrite(condition, part -> decide(part, equality, situation)));
      if (!outcome.equals(truth(situation.same))) {
        return condition;
      }
    }
    return new Comparison(Comparison.Kind.NOT_DISTINCT, equality.left(), equality.right());
  }

  private static @Nullable Comparison firstEquality(Expression expression) {
    for (Expression operand : expression.operands()) {
      Comparison found = isEquality(operand) ? (Comparison) operand : firstEquality(operand);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** A comparison of NULL tests or with a constant is only part of the spelling. */
  private static boolean isEquality(Expression expression) {
    return expression instanceof Comparison comparison
        && (comparison.kind() == Comparison.Kind.EQUAL
            || comparison.kind() == Comparison.Kind.NOT_EQUAL)
        && !(comparison.right() instanceof Literal)
        && !Expressions.anyMatch(comparison, IsNull.class::isInstance);
  }

  /** The value of a part that compares the two operands or tests them for NULL. */
  private static Expression decide(Expression part, Comparison equality, Situation situation) {
    if (part instanceof IsNull test) {
      return isNull(test.operand(), equality, situation);
    }
    if (isEquality(part)
        && part.operands().containsAll(equality.operands())
        && equality.operands().containsAll(part.operands())) {
      return situation.leftNull || situation.rightNull
          ? new Literal(Type.BOOLEAN, null)
          : truth(((Comparison) part).kind().holds(situation.same ? 0 : 1));
    }
    return part;
  }

  private static Expression isNull(Expression operand, Comparison equality, Situation situation) {
    Expression tested = withoutCasts(operand);
    if (tested.equals(withoutCasts(equality.left()))) {
      return truth(situation.leftNull);
    }
    if (tested.equals(withoutCasts(equality.right()))) {
      return truth(situation.rightNull);
    }
    return tested instanceof Coalesce
        ? Expressions.and(
            tested.operands().stream().map(each -> isNull(each, equality, situation)).toList())
        : new IsNull(operand);
  }

  private static Expression withoutCasts(Expression expression) {
    return expression instanceof Cast cast && cast.mode() != Cast.Mode.TRY
        ? withoutCasts(cast.operand())
        : expression;
  }

  private static Literal truth(boolean value) {
    return value ? Literal.TRUE : Literal.FALSE;
  }
}
