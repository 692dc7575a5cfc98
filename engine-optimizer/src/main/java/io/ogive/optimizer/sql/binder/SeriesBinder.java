package io.ogive.optimizer.sql.binder;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.binder.typing.Coercion;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Types {@code generate_series}. One that is not of integers is computed from one that is. */
final class SeriesBinder {
  static final String NAME = "generate_series";

  private final BindContext context;

  private SeriesBinder(BindContext context) {
    this.context = context;
  }

  /** Takes a start, a stop and perhaps a step. */
  static Relation bind(BindContext context, List<Expression> given) {
    if (given.size() < 2 || given.size() > 3) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_FUNCTION, NAME + " takes a start, a stop and perhaps a step");
    }
    SeriesBinder binder = new SeriesBinder(context);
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
    Coercion coercion = context.coercion();
    return new Relation.Series(
        context.allocator().newColumn(NAME, wide ? Type.BIGINT : Type.INTEGER),
        coercion.convert(start, Type.BIGINT),
        coercion.convert(stop, Type.BIGINT),
        coercion.convert(step, Type.BIGINT));
  }

  private Relation decimals(Expression start, Expression stop, Expression step) {
    Type type = context.coercion().common(NAME, List.of(start, stop, step));
    Expression first = context.coercion().convert(start, type);
    Expression stride = context.coercion().convert(step, type);
    Expression count =
        call(
            "div",
            call("+", call("-", context.coercion().convert(stop, type), first), stride),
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
    return context.project(
        numbers, List.of(value), index -> context.allocator().newColumn(NAME, value.type()));
  }

  private Expression call(String function, Expression... arguments) {
    return context.typer().type(new ExprOperator.Function(function), List.of(arguments));
  }
}
