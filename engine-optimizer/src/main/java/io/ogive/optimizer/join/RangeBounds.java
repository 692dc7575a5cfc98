package io.ogive.optimizer.join;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Or;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.RangeJoin;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Finds the comparisons by which a join without keys can search its right input. */
public final class RangeBounds {
  /** A comparison with the left input's operand first. See {@link JoinBound}. */
  public record Bound(Comparison comparison, boolean ofMark) {
    private boolean isEquality() {
      return comparison.kind() == Comparison.Kind.EQUAL
          || comparison.kind() == Comparison.Kind.NOT_DISTINCT;
    }
  }

  private final JoinSides sides;

  private RangeBounds(JoinSides sides) {
    this.sides = sides;
  }

  /** What {@link RangeJoin#alternatives} will be, or nothing if every pair must be tested. */
  public static List<List<Bound>> of(JoinEdge link, JoinSides sides) {
    return new RangeBounds(sides).alternatives(link);
  }

  private List<List<Bound>> alternatives(JoinEdge link) {
    // Bounds are computed for every row, so one that can overflow keeps its place among the
    // conditions only where JoinOperators can guard it: directly in the join's condition.
    List<Bound> common = among(link.conditions(), Hazards::isMobile, /* ofMark= */ false);
    Mark mark = link.mark();
    if (mark != null) {
      Predicate<Expression> safe =
          link.conditions().isEmpty() ? Hazards::isMobile : RangeBounds::isTotal;
      common.addAll(among(Expressions.conjuncts(mark.test()), safe, /* ofMark= */ true));
    }
    for (Expression condition : link.conditions()) {
      List<List<Bound>> branches = branches(condition);
      if (!branches.isEmpty()) {
        int most = RangeJoin.MOST_BOUNDS / branches.size();
        return branches.stream().map(own -> best(Iterables.concat(common, own), most)).toList();
      }
    }
    return common.isEmpty() ? List.of() : List.of(best(common, RangeJoin.MOST_BOUNDS));
  }

  /** The bounds of each operand of an OR, if each has some. */
  private List<List<Bound>> branches(Expression condition) {
    if (!(condition instanceof Or) || condition.operands().size() > RangeJoin.MOST_ALTERNATIVES) {
      return List.of();
    }
    List<List<Bound>> branches =
        condition.operands().stream()
            .map(branch -> among(Expressions.conjuncts(branch), RangeBounds::isTotal, false))
            .toList();
    return branches.contains(List.<Bound>of()) ? List.of() : branches;
  }

  private List<Bound> among(
      List<Expression> conditions, Predicate<Expression> safe, boolean ofMark) {
    List<Bound> bounds = new ArrayList<>();
    for (Expression condition : conditions) {
      sides
          .asComparison(condition)
          .filter(bound -> bound.left().type().orders() && narrows(bound.kind(), ofMark))
          .filter(safe)
          .ifPresent(bound -> bounds.add(new Bound(bound, ofMark)));
    }
    return bounds;
  }

  /** Nearly all pairs differ, but {@code = ALL} looks for one that does where there is none. */
  private static boolean narrows(Comparison.Kind kind, boolean ofMark) {
    return kind != Comparison.Kind.DISTINCT && (ofMark || kind != Comparison.Kind.NOT_EQUAL);
  }

  private static boolean isTotal(Expression expression) {
    return !Hazards.canFail(expression);
  }

  /** Equalities come first, so that the rows that meet them are in the order of the next bound. */
  private static List<Bound> best(Iterable<Bound> bounds, int most) {
    return Streams.stream(bounds)
        .sorted(Comparator.comparing(bound -> !bound.isEquality()))
        .limit(most)
        .toList();
  }
}
