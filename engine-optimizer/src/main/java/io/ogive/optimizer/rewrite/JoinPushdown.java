package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Or;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides where the conditions on and above a join are tested, and adds those that they imply. */
final class JoinPushdown {
  /** The conjuncts for each input, for the join itself, and for a filter above it. */
  record Placement(
      List<Expression> left, List<Expression> right, List<Expression> on, List<Expression> above) {}

  private final Simplifier simplifier;
  private final Nullability nullability;

  JoinPushdown(Simplifier simplifier, Nullability nullability) {
    this.simplifier = simplifier;
    this.nullability = nullability;
  }

  Placement place(Relation.Join join, List<Expression> filters) {
    Placement placement =
        new Placement(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<Expression> on =
        simplifier.conjuncts(nullability.withoutNullTests(join.condition(), join.inputs()));
    if (join.type() == JoinType.FULL) {
      placement.on().addAll(on);
      placement.above().addAll(filters);
      return placement;
    }
    JoinSides sides = JoinSides.of(join.left(), join.right());
    if (join.type() == JoinType.INNER) {
      placeInner(join, Stream.concat(on.stream(), filters.stream()).toList(), sides, placement);
    } else {
      placeLeftDriven(join, on, filters, sides, placement);
    }
    addImplied(join, sides, placement);
    return placement;
  }

  private static void placeInner(
      Relation.Join join, List<Expression> conjuncts, JoinSides sides, Placement placement) {
    // A partial equality that alone links two inputs must be their hash key, or the join would be
    // quadratic. The conjuncts before it, which may be its guards, go down with it.
    int lastKey = -1;
    for (int i = 0; i < conjuncts.size(); i++) {
      if (!Hazards.isMobile(conjuncts.get(i)) && isOnlyKey(conjuncts.get(i), join, conjuncts)) {
        lastKey = i;
      }
    }
    for (int i = 0; i < conjuncts.size(); i++) {
      Expression conjunct = conjuncts.get(i);
      if (!(i <= lastKey ? Expressions.isDeterministic(conjunct) : Hazards.isMobile(conjunct))) {
        placement.above().add(conjunct);
      } else if (!sides.readsRight(conjunct)) {
        placement.left().add(conjunct);
      } else if (!sides.readsLeft(conjunct)) {
        placement.right().add(conjunct);
      } else {
        placement.on().add(conjunct);
      }
    }
  }

  /** Whether the conjunct is a key of this join or one below it that has no mobile key. */
  private static boolean isOnlyKey(
      Expression conjunct, Relation relation, List<Expression> others) {
    if (relation instanceof Relation.Filter filter) {
      return isOnlyKey(conjunct, filter.input(), others);
    }
    if (!(relation instanceof Relation.Join join)) {
      return false;
    }
    JoinSides sides = JoinSides.of(join.left(), join.right());
    if (!sides.readsRight(conjunct)) {
      return isOnlyKey(conjunct, join.left(), others);
    }
    if (!sides.readsLeft(conjunct)) {
      return isOnlyKey(conjunct, join.right(), others);
    }
    return sides.asKey(conjunct).isPresent()
        && Stream.concat(others.stream(), Expressions.conjuncts(join.condition()).stream())
            .noneMatch(other -> Hazards.isMobile(other) && sides.asKey(other).isPresent());
  }

  /** A left, semi, anti or mark join decides the fate of each left row by that row alone. */
  private static void placeLeftDriven(
      Relation.Join join,
      List<Expression> on,
      List<Expression> filters,
      JoinSides sides,
      Placement placement) {
    for (Expression conjunct : on) {
      boolean mobile = Hazards.isMobile(conjunct);
      if (mobile && !sides.readsLeft(conjunct)) {
        placement.right().add(conjunct);
      } else if (mobile && !sides.readsRight(conjunct) && join.type() == JoinType.SEMI) {
        placement.left().add(conjunct);
      } else {
        placement.on().add(conjunct);
      }
    }
    Set<Column> added = new HashSet<>(join.outputs());
    added.removeIf(sides.left());
    for (Expression conjunct : filters) {
      boolean passes =
          Collections.disjoint(added, Expressions.columns(conjunct))
              && (Hazards.isMobile(conjunct) || isOnlyKey(conjunct, join.left(), filters));
      // What cannot pass may be the guard of a later key.
      boolean leavesGuard =
          !Hazards.isMobile(conjunct) && placement.above().stream().anyMatch(Hazards::canFail);
      (passes && !leavesGuard ? placement.left() : placement.above()).add(conjunct);
    }
  }

  /**
   * Adds conditions that every matching pair meets, to each input whose unmatched rows are of no
   * use.
   */
  private void addImplied(Relation.Join join, JoinSides sides, Placement placement) {
    Set<Expression> known = new LinkedHashSet<>();
    known.addAll(ConstantBounds.holdingIn(join.left()));
    known.addAll(ConstantBounds.holdingIn(join.right()));
    known.addAll(placement.left());
    known.addAll(placement.right());
    known.addAll(placement.on());
    List<Expression> implied = new ArrayList<>();
    for (Expression conjunct : placement.on()) {
      if (conjunct instanceof Or or) {
        implied.addAll(impliedBy(or, part -> !sides.readsRight(part)));
        implied.addAll(impliedBy(or, part -> !sides.readsLeft(part)));
      }
    }
    implied.addAll(ConstantBounds.alongEqualities(known));
    boolean dropsLeftRows = join.type() == JoinType.INNER || join.type() == JoinType.SEMI;
    for (Expression conjunct : implied) {
      if (!known.add(conjunct)) {
        continue;
      }
      if (sides.readsRight(conjunct)) {
        placement.right().add(conjunct);
      } else if (dropsLeftRows && sides.readsLeft(conjunct)) {
        placement.left().add(conjunct);
      }
    }
  }

  private List<Expression> impliedBy(Or or, Predicate<Expression> oneSided) {
    return simplifier.conjuncts(
        Disjunctions.implied(
            or,
            part ->
                oneSided.test(part)
                    && Expressions.isDeterministic(part)
                    && !Hazards.canFail(part)));
  }
}
