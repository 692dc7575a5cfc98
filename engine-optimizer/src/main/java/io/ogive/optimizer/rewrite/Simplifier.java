package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.And;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.EqualityLists;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.Parameter;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Folds constants and applies the identities that hold in three-valued logic. */
final class Simplifier {
  private final ExpressionCompiler compiler;

  Simplifier(ExpressionCompiler compiler) {
    this.compiler = compiler;
  }

  /** An expression of the same type, with the same value wherever the given one has a value. */
  Expression simplify(Expression expression) {
    return Expressions.rewrite(expression, this::simplifyRoot);
  }

  /**
   * The conjuncts of a condition of which it only matters whether it is true, so that NULL and
   * FALSE are alike. One that is never true gives just FALSE.
   */
  List<Expression> conjuncts(Expression condition) {
    return Literal.TRUE.equals(condition)
        ? List.of()
        : Expressions.conjuncts(asCondition(simplify(condition)));
  }

  private Expression asCondition(Expression written) {
    Expression expression =
        NullSafeEquality.recognise(written, part -> asCondition(simplify(part)));
    if (expression instanceof And || expression instanceof Or) {
      List<Expression> operands = new ArrayList<>(expression.operands());
      operands.replaceAll(this::asCondition);

      return operands.equals(expression.operands())
          ? expression
          : simplifyRoot(expression.withOperands(operands));
    }
    if (expression instanceof Comparison comparison
        && comparison.kind() == Comparison.Kind.NOT_DISTINCT
        && comparison.right() instanceof Literal) {
      return asCondition(
          new Comparison(Comparison.Kind.EQUAL, comparison.left(), comparison.right()));
    }
    if (expression instanceof Comparison comparison
        && comparison.kind() == Comparison.Kind.EQUAL
        && comparison.right().equals(Literal.TRUE)
        && !(comparison.left() instanceof Column)) {
      return asCondition(comparison.left());
    }
    return isNullLiteral(expression) ? Literal.FALSE : expression;
  }

  /** Simplifies an expression whose operands are already simple. */
  private Expression simplifyRoot(Expression expression) {
    if (expression instanceof Column || expression instanceof Literal) {
      return expression;
    }
    if (expression instanceof And) {
      List<Expression> conjuncts = withoutRepeats(Expressions.conjuncts(expression));
      return conjuncts.contains(Literal.FALSE)
          ? Literal.FALSE
          : Expressions.and(Disjunctions.gatherInequalities(conjuncts));
    }
    if (expression instanceof Or) {
      List<Expression> disjuncts = withoutRepeats(Expressions.disjuncts(expression));
      return disjuncts.contains(Literal.TRUE) ? Literal.TRUE : Disjunctions.simplify(disjuncts);
    }
    if (expression instanceof Case choice) {
      return withoutDeadBranches(choice);
    }
    if (expression instanceof Coalesce coalesce) {
      return withoutDeadOperands(coalesce);
    }
    Expression folded = compiler.fold(expression);
    if (folded instanceof Not not) {
      return negate(not.operand());
    }
    if (folded instanceof Comparison comparison) {
      return compare(comparison);
    }
    if (folded instanceof InList list) {
      return CastUnwrapper.unwrap(list);
    }
    return folded instanceof Cast cast && cast.type().equals(cast.operand().type())
        ? cast.operand()
        : folded;
  }

  private Expression negate(Expression operand) {
    if (operand instanceof Not not) {
      return not.operand();
    }
    if (operand instanceof Comparison comparison) {
      return new Comparison(comparison.kind().negated(), comparison.left(), comparison.right());
    }
    if (operand instanceof And || (operand instanceof Or && !awaitsParameters(operand))) {
      List<Expression> negated = operand.operands().stream().map(this::negate).toList();
      return simplifyRoot(operand instanceof And ? new Or(negated) : new And(negated));
    }
    return compiler.fold(new Not(operand));
  }

  /** Whether an OR is to stay whole, since it may become one list once its parameters are bound. */
  private static boolean awaitsParameters(Expression or) {
    return or.operands().stream()
            .filter(disjunct -> Expressions.anyMatch(disjunct, Parameter.class::isInstance))
            .count()
        >= EqualityLists.LEAST_ROWS;
  }

  private static Expression compare(Comparison written) {
    Comparison comparison =
        written.left() instanceof Literal
            ? new Comparison(written.kind().mirrored(), written.right(), written.left())
            : written;
    if (!isNullLiteral(comparison.right())) {
      return CastUnwrapper.unwrap(comparison);
    }
    return switch (comparison.kind()) {
      case NOT_DISTINCT -> new IsNull(comparison.left());
      case DISTINCT -> new Not(new IsNull(comparison.left()));
      default -> new Literal(Type.BOOLEAN, null);
    };
  }

  private static Expression withoutDeadBranches(Case choice) {
    List<Expression> operands = new ArrayList<>();
    Expression otherwise = choice.otherwise();
    for (int branch = 0; branch < choice.branches(); branch++) {
      Expression condition = choice.condition(branch);
      if (condition.equals(Literal.TRUE)) {
        otherwise = choice.result(branch);
        break;
      }
      if (!(condition instanceof Literal)) {
        operands.add(condition);
        operands.add(choice.result(branch));
      }
    }
    operands.add(otherwise);
    return operands.size() == 1 ? otherwise : new Case(List.copyOf(operands));
  }

  private static Expression withoutDeadOperands(Coalesce coalesce) {
    List<Expression> operands = new ArrayList<>();
    for (Expression operand : coalesce.operands()) {
      if (!isNullLiteral(operand)) {
        operands.add(operand);
        if (operand instanceof Literal) {
          break;
        }
      }
    }
    if (operands.isEmpty()) {
      return new Literal(coalesce.type(), null);
    }
    return operands.size() == 1 ? operands.get(0) : new Coalesce(List.copyOf(operands));
  }

  private static List<Expression> withoutRepeats(List<Expression> operands) {
    Set<Expression> seen = new HashSet<>();
    List<Expression> kept = new ArrayList<>(operands.size());
    for (Expression operand : operands) {
      if (seen.add(operand) || !Expressions.isDeterministic(operand)) {
        kept.add(operand);
      }
    }
    return kept;
  }

  private static boolean isNullLiteral(Expression expression) {
    return expression instanceof Literal literal && literal.value() == null;
  }
}
