package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ImmutableList;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Comparison;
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

/**
 * Types {@code generate_series}, and {@code range}, which leaves out its stop. A series that is not
 * of integers is computed from one that is.
 */
final class SeriesBinder {
  static final String NAME = "generate_series";

  static final String RANGE = "range";
  static final ImmutableList<String> NAMES = ImmutableList.of(NAME, RANGE);

  private final BindContext context;
  private final String name;

  private SeriesBinder(BindContext context, String name) {
    this.context = context;
    this.name = name;
  }

  /** Takes a start, a stop and perhaps a step. A range may have a stop alone, and starts at 0. */
  static Relation bind(BindContext context, String name, List<Expression> arguments) {
    boolean open = name.equals(RANGE);
    List<Expression> given =
        open && arguments.size() == 1 ? List.of(Literal.bigint(0), arguments.get(0)) : arguments;
    if (given.size() < 2 || given.size() > 3) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_FUNCTION,
          name + (open ? " takes a stop, or" : " takes") + " a start, a stop and perhaps a step");
    }
    SeriesBinder binder = new SeriesBinder(context, name);
    List<Type> types =
        given.stream()
            .filter(bound -> !Coercion.isUntyped(bound))
            .map(Expression::type)
            .filter(type -> !type.isInteger() && !type.equals(Type.NULL))
            .toList();
    Expression step = given.size() > 2 ? given.get(2) : new Literal(Type.INTEGER, 1L);
    Expression stop = given.get(1);
    if (types.isEmpty()) {
      return binder.integers(given.get(0), open ? binder.before(stop, step) : stop, step);
    }
    Relation series =
        types.stream().allMatch(type -> type.kind() == TypeKind.DECIMAL)
            ? binder.decimals(given.get(0), stop, step)
            : binder.timestamps(given.get(0), stop, step);
    return open ? binder.without(stop, series) : series;
  }

  /** The integer that a series passes last before it reaches its stop. */
  private Expression before(Expression stop, Expression step) {
    Coercion coercion = context.coercion();
    Expression direction = call("sign", coercion.convert(step, Type.BIGINT));
    return call("-", coercion.convert(stop, Type.BIGINT), Cast.to(Type.BIGINT, direction));
  }

  private Relation without(Expression stop, Relation series) {
    ExprOperator differs = new ExprOperator.Compare(Comparison.Kind.NOT_EQUAL);
    return series.where(
        List.of(context.typer().type(differs, List.of(series.outputs().get(0), stop))));
  }

  private Relation integers(Expression start, Expression stop, Expression step) {
    boolean wide =
        Stream.of(start, stop, step)
            .anyMatch(bound -> Coercion.isUntyped(bound) || bound.type().equals(Type.BIGINT));
    Coercion coercion = context.coercion();
    return new Relation.Series(
        context.allocator().newColumn(name, wide ? Type.BIGINT : Type.INTEGER),
        coercion.convert(start, Type.BIGINT),
        coercion.convert(stop, Type.BIGINT),
        coercion.convert(step, Type.BIGINT));
  }

  private Relation decimals(Expression start, Expression stop, Expression step) {
    Type type = context.coercion().common(name, List.of(start, stop, step));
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
              name + " takes integers, DECIMALs, or two dates or timestamps and an interval",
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
        numbers, List.of(value), index -> context.allocator().newColumn(name, value.type()));
  }

  private Expression call(String function, Expression... arguments) {
    return context.typer().type(new ExprOperator.Function(function), List.of(arguments));
  }
}
