package io.ogive.optimizer.online;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.online.OnlineFormula;
import io.ogive.core.online.OnlineFormula.Kind;
import io.ogive.core.type.Type;
import java.util.List;

/** Turns expressions of aggregates into formulas, and refuses those that cannot be bounded. */
final class FormulaBuilder {
  private static final OnlineFormula ZERO = new OnlineFormula.Constant(Literal.bigint(0));

  private final List<Column> aggregates;

  FormulaBuilder(List<AggregateCall> calls) {
    this.aggregates = calls.stream().map(AggregateCall::output).toList();
  }

  OnlineFormula of(Expression value) {
    if (!value.type().isNumeric()) {
      throw refusal(value);
    }
    if (Expressions.columns(value).isEmpty() && Expressions.isDeterministic(value)) {
      return new OnlineFormula.Constant(value);
    }
    if (value instanceof Column column && aggregates.contains(column)) {
      return new OnlineFormula.Aggregate(aggregates.indexOf(column));
    }
    if (value instanceof Cast cast && cast.mode() != Cast.Mode.TRY) {
      return converted(cast);
    }
    if (value instanceof Coalesce && value.operands().size() == 2) {
      return withConstant(Kind.COALESCE, value);
    }
    if (value instanceof Call call) {
      return of(call);
    }
    throw refusal(value);
  }

  private OnlineFormula of(Call call) {
    List<Expression> operands = call.operands();
    boolean unary = operands.size() == 1;
    return switch (call.function().name()) {
      case "+" -> arithmetic(Kind.ADD, operands);
      case "-" -> arithmetic(Kind.SUBTRACT, operands);
      case "*" -> arithmetic(Kind.MULTIPLY, operands);
      case "/" -> quotient(call);
      case "sqrt" -> withConstant(Kind.SQRT, call);
      case "ln" -> withConstant(Kind.LN, call);
      case "exp" -> withConstant(Kind.EXP, call);
      case "log", "log10" -> {
        if (!unary) {
          throw refusal(call);
        }
        yield withConstant(Kind.LOG10, call);
      }
      case "round" -> withConstant(Kind.ROUND, call);
      case "trunc" -> withConstant(Kind.TRUNC, call);
      case "floor" -> withConstant(Kind.FLOOR, call);
      case "ceil", "ceiling" -> withConstant(Kind.CEIL, call);
      default -> throw refusal(call);
    };
  }

  /** A sign is the operation with zero on its left. */
  private OnlineFormula arithmetic(Kind kind, List<Expression> operands) {
    return new OnlineFormula.Step(
        kind,
        operands.size() == 1 ? ZERO : of(operands.get(0)),
        of(operands.get(operands.size() - 1)));
  }

  private OnlineFormula quotient(Call call) {
    OnlineFormula quotient =
        arithmetic(Kind.DIVIDE, List.of(call.operands().get(0), unguarded(call.operands().get(1))));
    return call.type().isInteger() ? new OnlineFormula.Step(Kind.TRUNC, quotient, ZERO) : quotient;
  }

  /** Drops a divisor's {@code nullif(x, 0)}: a quotient has no bounds where that could matter. */
  private static Expression unguarded(Expression divisor) {
    if (divisor instanceof Cast cast) {
      return cast.withOperands(List.of(unguarded(cast.operand())));
    }
    return divisor instanceof Case guard
            && guard.branches() == 1
            && guard.result(0) instanceof Literal result
            && result.value() == null
            && guard.condition(0) instanceof Comparison test
            && test.kind() == Comparison.Kind.EQUAL
            && test.left().equals(guard.otherwise())
            && test.right() instanceof Literal literal
            && literal.value() instanceof Number number
            && number.doubleValue() == 0
        ? guard.otherwise()
        : divisor;
  }

  private OnlineFormula converted(Cast cast) {
    OnlineFormula operand = of(cast.operand());
    Type from = cast.operand().type();
    Type to = cast.type();
    return to.isFloating() || (!from.isFloating() && from.scale() <= to.scale())
        ? operand
        : new OnlineFormula.Step(
            Kind.ROUND, operand, new OnlineFormula.Constant(Literal.bigint(to.scale())));
  }

  /** A step whose second operand, if it has one, must not depend on the sample. */
  private OnlineFormula withConstant(Kind kind, Expression step) {
    List<Expression> operands = step.operands();
    OnlineFormula second = operands.size() == 1 ? ZERO : of(operands.get(1));
    if (!(second instanceof OnlineFormula.Constant)) {
      throw refusal(step);
    }
    return new OnlineFormula.Step(kind, of(operands.get(0)), second);
  }

  private static OgiveException refusal(Expression part) {
    return OnlineQuery.refusal(
        "cannot put bounds on an expression of aggregates that has "
            + part
            + " in it. Aggregates and constants may be combined by + - * /, round, trunc, floor, ceil, sqrt, ln, log10, exp, coalesce and numeric casts");
  }
}
