package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.logical.EqualColumns;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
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
    List<Expression> facts = new ArrayList<>();
    collect(relation, facts);
    return facts;
  }

  /** The bounds that follow from the conditions by exchanging equal columns. */
  static List<Expression> alongEqualities(Collection<Expression> conditions) {
    EqualColumns equal = new EqualColumns();
    conditions.stream().filter(ConstantBounds::isEquality).forEach(equal::add);
    Set<Expression> bounds = new LinkedHashSet<>();
    for (Expression condition : conditions) {
      if (isBound(condition) && !bounds.contains(condition)) {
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

  private static void collect(Relation relation, List<Expression> facts) {
    if (relation instanceof Relation.Filter filter) {
      collect(filter.input(), facts);
      addFacts(filter.condition(), facts);
    } else if (relation instanceof Relation.Join join) {
      if (join.type() != JoinType.FULL) {
        collect(join.left(), facts);
      }
      if (join.type() == JoinType.INNER) {
        collect(join.right(), facts);
        addFacts(join.condition(), facts);
      }
    } else if (!(relation instanceof Relation.UnionAll) && !relation.inputs().isEmpty()) {
      Set<Column> outputs = Set.copyOf(relation.outputs());
      holdingIn(relation.inputs().get(0)).stream()
          .filter(fact -> outputs.containsAll(Expressions.columns(fact)))
          .forEach(facts::add);
    }
  }

  private static void addFacts(Expression condition, List<Expression> facts) {
    for (Expression conjunct : Expressions.conjuncts(condition)) {
      if (isBound(conjunct) || EqualColumns.isEquality(conjunct)) {
        facts.add(conjunct);
      }
    }
  }

  private static boolean isBound(Expression condition) {
    if (condition instanceof InList list) {
      return list.operand() instanceof Column;
    }
    return condition instanceof Comparison comparison
        && comparison.left() instanceof Column
        && (comparison.right() instanceof Literal || comparison.right() instanceof Parameter);
  }
}
