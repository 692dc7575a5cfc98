package io.ogive.core.expression;

import io.ogive.core.error.Cancellation;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A searched CASE. A row evaluates only the conditions up to its first true one, and that result.
 *
 * @param operands condition and result in turn, then the ELSE result; all results have one type
 */
public record Case(List<Expression> operands) implements Expression {
  /** The value for the rows that meet the condition, and NULL for the others. */
  public static Expression when(Expression condition, Expression value) {
    return condition.equals(Literal.TRUE)
        ? value
        : new Case(List.of(condition, value, new Literal(value.type(), null)));
  }

  public int branches() {
    return operands.size() / 2;
  }

  public Expression condition(int branch) {
    return operands.get(2 * branch);
  }

  public Expression result(int branch) {
    return operands.get(2 * branch + 1);
  }

  public Expression otherwise() {
    return operands.get(operands.size() - 1);
  }

  /** Any walk comes by here, and one over shared operands can take exponential time. */
  @Override
  public List<Expression> operands() {
    Cancellation.checkpoint();
    return operands;
  }

  @Override
  public Type type() {
    return otherwise().type();
  }

  @Override
  public Case withOperands(List<Expression> replacements) {
    return new Case(replacements);
  }

  @Override
  public String toString() {
    return IntStream.range(0, branches())
        .mapToObj(branch -> " WHEN " + condition(branch) + " THEN " + result(branch))
        .collect(Collectors.joining("", "CASE", " ELSE " + otherwise() + " END"));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
