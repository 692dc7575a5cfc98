package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.logical.Relation;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Stops a join from padding rows with NULLs that a condition further up would reject anyway. */
final class OuterJoins {
  private OuterJoins() {}

  static Relation strengthen(Relation relation) {
    return strengthen(relation, Literal.TRUE);
  }

  /** A row of the relation for which {@code enforced} is not true adds nothing to the result. */
  private static Relation strengthen(Relation relation, Expression enforced) {
    if (relation instanceof Relation.Filter filter) {
      return filter.mapInputs(input -> strengthen(input, both(filter.condition(), enforced)));
    }
    if (relation instanceof Relation.Project project) {
      // Conditions on computed columns are seen once pushdown has taken them below the projection.
      Set<Column> computed = new HashSet<>(project.outputs());
      project.input().outputs().forEach(computed::remove);
      Expression passing =
          Expressions.and(
              Expressions.conjuncts(enforced).stream()
                  .filter(conjunct -> Collections.disjoint(computed, Expressions.columns(conjunct)))
                  .toList());
      return project.mapInputs(input -> strengthen(input, passing));
    }
    return relation instanceof Relation.Join join
        ? strengthenJoin(join, enforced)
        : relation.mapInputs(OuterJoins::strengthen);
  }

  private static Relation strengthenJoin(Relation.Join join, Expression enforced) {
    JoinType type = join.type();
    Relation left = join.left();
    Relation right = join.right();
    if (type == JoinType.FULL && rejects(enforced, left)) {
      type = JoinType.LEFT;
    } else if (type == JoinType.FULL && rejects(enforced, right)) {
      type = JoinType.LEFT;
      left = join.right();
      right = join.left();
    }
    if (type == JoinType.LEFT && rejects(enforced, right)) {
      type = JoinType.INNER;
    }
    if (type == JoinType.FULL) {
      return join.mapInputs(OuterJoins::strengthen);
    }
    Expression matched = both(join.condition(), enforced);
    return new Relation.Join(
        type,
        strengthen(left, type == JoinType.INNER || type == JoinType.SEMI ? matched : enforced),
        strengthen(right, type == JoinType.INNER ? matched : join.condition()),
        join.condition(),
        join.mark());
  }

  private static boolean rejects(Expression condition, Relation padded) {
    return Nullability.rejectsNulls(condition, Set.copyOf(padded.outputs()));
  }

  private static Expression both(Expression first, Expression second) {
    return Expressions.and(List.of(first, second));
  }
}
