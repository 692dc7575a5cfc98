package io.ogive.optimizer.join;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Or;
import io.ogive.core.plan.RangeJoin;
import io.ogive.optimizer.logical.JoinSides;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * Spells out the ORs that a join's condition hides in CASE, {@code coalesce}, {@code greatest} and
 * {@code least}. Each is true wherever the condition is, so a range join may search by it.
 */
final class ImpliedChoices {
  private ImpliedChoices() {}

  static List<Expression> of(Expression condition, JoinSides sides) {
    if (condition instanceof Or) {
      return List.of(condition);
    }
    if (!Expressions.isDeterministic(condition)) {
      return List.of();
    }
    if (!(condition instanceof Comparison test)) {
      return byBranches(condition, value -> value);
    }
    List<Expression> choices = new ArrayList<>();
    Comparison mirrored = new Comparison(test.kind().mirrored(), test.right(), test.left());
    for (Comparison form : List.of(test, mirrored)) {
      if (sides.readsLeft(form.left()) && sides.readsRight(form.left())) {
        choices.addAll(
            byBranches(form.left(), value -> new Comparison(form.kind(), value, form.right())));
      }
      if (form.kind() == Comparison.Kind.LESS || form.kind() == Comparison.Kind.LESS_OR_EQUAL) {
        choices.addAll(byExtremes(form, sides));
      }
    }
    return choices;
  }

  /** The OR of a test of each value that a CASE or a {@code coalesce} may take. */
  private static List<Expression> byBranches(Expression chosen, UnaryOperator<Expression> test) {
    List<Expression> branches = new ArrayList<>();
    List<Expression> passed = new ArrayList<>();
    BiConsumer<Expression, Expression> branch =
        (condition, value) -> {
          Expression outcome = test.apply(value);
          if (!(outcome instanceof Literal) || outcome.equals(Literal.TRUE)) {
            List<Expression> tests = new ArrayList<>(passed);
            tests.addAll(List.of(condition, outcome));
            branches.add(Expressions.and(tests));
          }
        };
    if (chosen.operands().size() > RangeJoin.MOST_ALTERNATIVES) {
      return List.of();
    } else if (chosen instanceof Case choice) {
      for (int at = 0; at < choice.branches(); at++) {
        branch.accept(choice.condition(at), choice.result(at));
        passed.add(new Comparison(Comparison.Kind.DISTINCT, choice.condition(at), Literal.TRUE));
      }
      branch.accept(Literal.TRUE, choice.otherwise());
    } else if (chosen instanceof Coalesce) {
      for (Expression value : chosen.operands()) {
        branch.accept(Literal.TRUE, value);
        passed.add(new IsNull(value));
      }
    }
    return branches.isEmpty() ? List.of() : List.of(Expressions.or(branches));
  }

  /**
   * In {@code greatest(a.lo, b.lo) < least(a.hi, b.hi)} each start is before each end, unless one
   * of the two is NULL, which those functions skip.
   */
  private static List<Expression> byExtremes(Comparison less, JoinSides sides) {
    List<Expression> choices = new ArrayList<>();
    if (sides.asComparison(less).isPresent()) {
      return choices;
    }
    for (Expression low : candidates(less.left(), "greatest")) {
      for (Expression high : candidates(less.right(), "least")) {
        Comparison pair = new Comparison(less.kind(), low, high);
        if (sides.asComparison(pair).isPresent()) {
          choices.add(Expressions.or(List.of(pair, new IsNull(low), new IsNull(high))));
        }
      }
    }
    return choices;
  }

  private static List<Expression> candidates(Expression value, String extreme) {
    return value instanceof Call call && call.function().name().equals(extreme)
        ? call.operands()
        : List.of(value);
  }
}
