package io.ogive.optimizer.physical;

import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Short names for the expressions and relations of tests. */
public final class Terms {
  public static final Signature COUNT =
      new Signature("count", List.of(), Type.INTEGER, true).with(Signature.Trait.COUNTS);

  private Terms() {}

  public static Column id(Relation table) {
    return table.outputs().get(0);
  }

  public static Column x(Relation table) {
    return table.outputs().get(1);
  }

  public static Column y(Relation table) {
    return table.outputs().get(2);
  }

  public static Literal integer(long value) {
    return new Literal(Type.INTEGER, value);
  }

  public static Expression equal(Expression first, Expression second) {
    return new Comparison(Comparison.Kind.EQUAL, first, second);
  }

  public static Expression less(Expression first, Expression second) {
    return new Comparison(Comparison.Kind.LESS, first, second);
  }

  public static Expression and(Expression... operands) {
    return new And(List.of(operands));
  }

  public static Expression or(Expression... operands) {
    return new Or(List.of(operands));
  }

  public static Expression call(String name, Expression... operands) {
    List<Type> parameters = Collections.nCopies(operands.length, Type.INTEGER);
    Signature.Risk risk =
        switch (name) {
          case "+", "-", "*" -> Signature.Risk.OVERFLOW;
          case "/", "%" -> Signature.Risk.DIVISOR;
          default -> Signature.Risk.ANY;
        };
    Set<Signature.Trait> traits =
        risk == Signature.Risk.ANY ? Set.of() : Set.of(Signature.Trait.STRICT);
    return new Call(
        new Signature(
            name, parameters, Type.INTEGER, !name.equals("random"), risk, traits, List.of()),
        List.of(operands));
  }

  public static Relation filter(Relation input, Expression... conditions) {
    return input.where(List.of(conditions));
  }

  public static Relation product(Relation... inputs) {
    return Stream.of(inputs)
        .reduce((left, right) -> new Relation.Join(JoinType.INNER, left, right, Literal.TRUE))
        .orElseThrow();
  }
}
