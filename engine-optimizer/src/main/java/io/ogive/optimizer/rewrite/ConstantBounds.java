package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.EqualColumns;
import io.ogive.optimizer.logical.KnownConditions;
import io.ogive.optimizer.logical.Relation;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Comparisons of one column with constants, which hold as well for any column that equals it. */
final class ConstantBounds {
  private ConstantBounds() {}

  /** Bounds, and equalities of two columns, that are true for every row of the relation. */
  static List<Expression> holdingIn(Relation relation) {
    return KnownConditions.of(
        relation, each -> KnownConditions.isBound(each) || EqualColumns.isEquality(each));
  }

  /** The bounds that follow from the conditions by exchanging equal columns. */
  static List<Expression> alongEqualities(Collection<Expression> conditions) {
    EqualColumns equal = new EqualColumns();
    conditions.stream().filter(ConstantBounds::isEquality).forEach(equal::add);
    Set<Expression> bounds = new LinkedHashSet<>();
    for (Expression condition : conditions) {
      if (KnownConditions.isBound(condition) && !bounds.contains(condition)) {
        Column bounded = (Column) condition.operands().get(0);
        for (Column other : equal.classOf(bounded)) {
          bounds.add(Expressions.substitute(condition, Map.of(bounded, other)));
        }
      }
    }
    return List.copyOf(bounds);
  }

  /** Two NULLs meet the same bounds too, so the null-safe keys of INTERSECT and EXCEPT count. */
  private static boolean isEquality(Expression condition) {
    return condition instanceof Comparison comparison
        && comparison.kind().isEquality()
        && comparison.left() instanceof Column
        && comparison.right() instanceof Column;
  }
}
