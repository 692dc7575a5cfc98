package io.ogive.optimizer.join;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinBound;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.RangeJoin;
import io.ogive.optimizer.logical.JoinSides;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the comparisons by which a range join can search its right input. */
public final class RangeBounds {
  /**
   * Each alternative takes a sort, so a further OR is used only if it leaves no more than these.
   */
  private static final int MOST_COMBINATIONS = 16;

  private final JoinSides sides;

  private RangeBounds(JoinSides sides) {
    this.sides = sides;
  }

  /** What {@link RangeJoin#alternatives} will be, or nothing if every pair must be tested. */
  public static List<List<JoinBound>> of(JoinEdge link, JoinSides sides) {
    return new RangeBounds(sides).alternatives(link);
  }

  private List<List<JoinBound>> alternatives(JoinEdge link) {
    List<JoinBound> common = among(link.conditions(), /* ofMark= */ false);
    if (link.type() == JoinType.SEMI || link.type() == JoinType.ANTI) {
      // The first pair that differs would do, but a left row may have none.
      for (Expression condition : link.conditions()) {
        sides
            .asComparison(condition)
            .filter(test -> test.kind() == Comparison.Kind.NOT_EQUAL && test.left().type().orders())
            .ifPresent(
                test ->
                    common.add(
                        new JoinBound(
                            test.left(), test.kind(), test.right(), /* ofMark= */ false)));
      }
    }
    Mark mark = link.mark();
    if (mark != null) {
      common.addAll(among(Expressions.conjuncts(mark.test()), /* ofMark= */ true));
    }
    List<List<List<JoinBound>>> choices = new ArrayList<>();
    int combinations = 1;
    for (Expression condition : link.conditions()) {
      for (Expression choice : ImpliedChoices.of(condition, sides)) {
        List<List<JoinBound>> branches = branches(choice);
        if (!branches.isEmpty()
            && (choices.isEmpty() || combinations * branches.size() <= MOST_COMBINATIONS)) {
          choices.add(branches);
          combinations *= branches.size();
        }
      }
    }
    return common.isEmpty() && choices.isEmpty()
        ? List.of()
        : Lists.cartesianProduct(choices).stream()
            .map(own -> best(Iterables.concat(common, Iterables.concat(own))))
            .toList();
  }

  /** The bounds of each operand of an OR, if each has some. */
  private List<List<JoinBound>> branches(Expression condition) {
    List<Expression> operands = Expressions.disjuncts(condition);
    if (operands.size() > RangeJoin.MOST_ALTERNATIVES) {
      return List.of();
    }
    List<List<JoinBound>> branches = operands.stream().map(this::ofBranch).toList();
    return branches.contains(List.<JoinBound>of()) ? List.of() : branches;
  }

  /**
   * A branch that compares no two values may yet test one input, as the wildcard in {@code a.k =
   * b.k OR b.k IS NULL} does. Its bound is that the test equals TRUE.
   */
  private List<JoinBound> ofBranch(Expression branch) {
    List<Expression> tests = Expressions.conjuncts(branch);
    List<JoinBound> bounds = among(tests, /* ofMark= */ false);
    if (!bounds.isEmpty()) {
      return bounds;
    }
    for (Expression test : tests) {
      if (Expressions.isDeterministic(test) && !sides.readsRight(test)) {
        bounds.add(new JoinBound(test, Comparison.Kind.EQUAL, Literal.TRUE, /* ofMark= */ false));
      } else if (Expressions.isDeterministic(test) && !sides.readsLeft(test)) {
        bounds.add(new JoinBound(Literal.TRUE, Comparison.Kind.EQUAL, test, /* ofMark= */ false));
      }
    }
    return bounds;
  }

  private List<JoinBound> among(List<Expression> conditions, boolean ofMark) {
    List<JoinBound> bounds = new ArrayList<>();
    for (Expression condition : conditions) {
      sides
          .asComparison(condition)
          .filter(bound -> bound.left().type().orders() && narrows(bound.kind(), ofMark))
          .ifPresent(
              bound ->
                  bounds.add(new JoinBound(bound.left(), bound.kind(), bound.right(), ofMark)));
      if (!ofMark) {
        bounds.addAll(DistanceBounds.in(condition, sides));
      }
    }
    return bounds;
  }

  /** Nearly all pairs differ, but {@code = ALL} looks for one that does where there is none. */
  private static boolean narrows(Comparison.Kind kind, boolean ofMark) {
    return kind != Comparison.Kind.DISTINCT && (ofMark || kind != Comparison.Kind.NOT_EQUAL);
  }

  /** Equalities come first, so that the rows that meet them are in the order of the next bound. */
  private static List<JoinBound> best(Iterable<JoinBound> bounds) {
    return Streams.stream(bounds)
        .sorted(
            Comparator.<JoinBound, Boolean>comparing(bound -> !bound.kind().isEquality())
                .thenComparing(bound -> bound.kind() == Comparison.Kind.NOT_EQUAL))
        .limit(RangeJoin.MOST_BOUNDS)
        .toList();
  }
}
