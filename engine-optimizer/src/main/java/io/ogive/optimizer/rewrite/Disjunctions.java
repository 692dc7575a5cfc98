package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.EqualityLists;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.optimizer.logical.Hazards;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Finds in an OR the parts that a scan or a join can use. */
final class Disjunctions {
  private Disjunctions() {}

  /** The OR of the disjuncts, with common factors pulled out and equalities gathered into lists. */
  static Expression simplify(List<Expression> disjuncts) {
    if (disjuncts.size() < 2) {
      return Expressions.or(disjuncts);
    }
    Set<Expression> common = new LinkedHashSet<>(Expressions.conjuncts(disjuncts.get(0)));
    for (int i = 1; i < disjuncts.size() && !common.isEmpty(); i++) {
      common.retainAll(Expressions.conjuncts(disjuncts.get(i)));
    }
    // A factor that can fail would leave behind the conjuncts that guard it.
    common.removeIf(factor -> Hazards.canFail(factor) || !Expressions.isDeterministic(factor));
    if (common.isEmpty()) {
      return Expressions.or(EqualityLists.gather(disjuncts));
    }
    List<Expression> remainders =
        disjuncts.stream()
            .map(disjunct -> partOf(disjunct, each -> !common.contains(each)))
            .toList();
    List<Expression> factors = new ArrayList<>(common);
    if (!remainders.contains(Literal.TRUE)) {
      factors.add(simplify(Expressions.disjuncts(Expressions.or(remainders))));
    }
    return Expressions.and(factors);
  }

  /**
   * A condition made of usable conjuncts alone, which is true wherever the OR is; TRUE at worst.
   */
  static Expression implied(Or or, Predicate<Expression> usable) {
    List<Expression> parts =
        or.operands().stream().map(disjunct -> partOf(disjunct, usable)).toList();
    return parts.contains(Literal.TRUE) ? Literal.TRUE : Expressions.or(parts);
  }

  /** The conjuncts, with the inequalities on each operand gathered into one NOT IN. */
  static List<Expression> gatherInequalities(List<Expression> conjuncts) {
    List<Expression> opposites = new ArrayList<>(conjuncts);
    opposites.replaceAll(Disjunctions::opposite);
    List<Expression> gathered = EqualityLists.gather(opposites);
    gathered.replaceAll(Disjunctions::opposite);
    return gathered;
  }

  private static Expression opposite(Expression condition) {
    if (condition instanceof Comparison comparison) {
      return new Comparison(comparison.kind().negated(), comparison.left(), comparison.right());
    }
    return condition instanceof Not not ? not.operand() : new Not(condition);
  }

  private static Expression partOf(Expression conjunction, Predicate<Expression> keep) {
    return Expressions.and(Expressions.conjuncts(conjunction).stream().filter(keep).toList());
  }
}
