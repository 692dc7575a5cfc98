package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.type.Values;
import io.ogive.optimizer.logical.Hazards;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
      return Expressions.or(gatherEqualities(disjuncts));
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
    List<Expression> gathered = gatherEqualities(opposites);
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

  /** Each list takes the place of its first equality, so its operand runs on no further rows. */
  private static List<Expression> gatherEqualities(List<Expression> disjuncts) {
    Map<Expression, Set<Object>> valuesByOperand = new HashMap<>();
    for (Expression disjunct : disjuncts) {
      asList(disjunct)
          .ifPresent(
              list ->
                  valuesByOperand
                      .computeIfAbsent(list.operand(), unused -> new TreeSet<>(Values::compare))
                      .addAll(list.values()));
    }
    List<Expression> gathered = new ArrayList<>();
    for (Expression disjunct : disjuncts) {
      InList list = asList(disjunct).orElse(null);
      if (list == null) {
        gathered.add(disjunct);
        continue;
      }
      Set<Object> values = valuesByOperand.remove(list.operand());
      if (values != null) {
        gathered.add(
            values.size() == 1 ? disjunct : new InList(list.operand(), List.copyOf(values)));
      }
    }
    return gathered;
  }

  private static Optional<InList> asList(Expression disjunct) {
    if (disjunct instanceof Comparison comparison
        && comparison.kind() == Comparison.Kind.EQUAL
        && comparison.right() instanceof Literal literal
        && Expressions.isDeterministic(disjunct)) {
      return Optional.ofNullable(literal.value())
          .map(value -> new InList(comparison.left(), List.of(value)));
    }
    return disjunct instanceof InList list && Expressions.isDeterministic(list)
        ? Optional.of(list)
        : Optional.empty();
  }
}
