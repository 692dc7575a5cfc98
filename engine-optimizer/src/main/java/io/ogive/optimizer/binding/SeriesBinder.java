package io.ogive.optimizer.binding;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.typing.Coercion;
import io.ogive.optimizer.typing.Term;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Types {@code generate_series}. One that is not of integers is computed from one that is. */
final class SeriesBinder {
  private static final String NAME = "generate_series";

  private final Toolkit tools;

  private SeriesBinder(Toolkit tools) {
    this.tools = tools;
  }

  /** Takes a start, a stop and perhaps a step. */
  static Relation bind(Toolkit tools, List<Expression> given) {
    SeriesBinder binder = new SeriesBinder(tools);
    List<Type> types =
        given.stream()
            .filter(bound -> !Coercion.isUntyped(bound))
            .map(Expression::type)
            .filter(type -> !type.isInteger() && !type.equals(Type.NULL))
            .toList();
    Expression step = given.size() > 2 ? given.get(2) : new Literal(Type.INTEGER, 1L);
    if (types.isEmpty()) {
      return binder.integers(given.get(0), given.get(1), step);
    }
    return types.stream().allMatch(type -> type.kind() == TypeKind.DECIMAL)
        ? binder.decimals(given.get(0), given.get(1), step)
        : binder.timestamps(given.get(0), given.get(1), step);
  }

  private Relation integers(Expression start, Expression stop, Expression step) {
    boolean wide =
        Stream.of(start, stop, step)
            .anyMatch(bound -> Coercion.isUntyped(bound) || bound.type().equals(Type.BIGINT));
    Coercion coercion = tools.coercion();
    return new Relation.Series(
        tools.allocator().newColumn(NAME, wide ? Type.BIGINT : Type.INTEGER),
        coercion.convert(start, Type.BIGINT),
        coercion.convert(stop, Type.BIGINT),
        coercion.convert(step, Type.BIGINT));
  }

  private Relation decimals(Expression start, Expression stop, Expression step) {
    Type type = tools.coercion().common(NAME, List.of(start, stop, step));
    Expression first = tools.coercion().convert(start, type);
    Expression stride = tools.coercion().convert(step, type);
    Expression count =
        call(
            "div",
            call("+", call("-", tools.coercion().convert(stop, type), first), stride),
            stride);
    return computed(count, steps -> Cast.to(type, call("+", first, call("*", stride, steps))));
  }

  private Relation timestamps(Expression start, Expression stop, Expression step) {
    Expression count;
    try {
      count = call("series_length", start, stop, step);
    } catch (OgiveException refused) {
      throw refused.code() != ErrorCode.UNKNOWN_FUNCTION
          ? refused
          : new OgiveException(
              ErrorCode.UNKNOWN_FUNCTION,
              NAME + " takes integers, DECIMALs, or two dates or timestamps and an interval",
              refused);
    }
    return computed(count, steps -> call("series_item", start, step, steps));
  }

  /** So many items, each a function of the steps before it. */
  private Relation computed(Expression count, UnaryOperator<Expression> item) {
    Literal one = Literal.bigint(1);
    Relation numbers = integers(Literal.bigint(0), call("-", count, one), one);
    Expression value = item.apply(numbers.outputs().get(0));
    return tools.project(
        numbers, List.of(value), index -> tools.allocator().newColumn(NAME, value.type()));
  }

  private Expression call(String function, Expression... arguments) {
    return tools.typer().type(new Term.Invocation(function), List.of(arguments));
  }
}
