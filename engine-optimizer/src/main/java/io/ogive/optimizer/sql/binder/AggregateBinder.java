package io.ogive.optimizer.sql.binder;

import com.google.common.collect.Iterables;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.binder.typing.AggregateOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds what is computed for the rows of one SELECT before they are grouped. */
final class AggregateBinder {
  /** Equal calls are computed once. */
  private record Written(
      Signature function, List<Column> arguments, boolean distinct, @Nullable Column filter) {}

  private final BindContext context;
  private final Shapes shapes;
  private final ExpressionBinder binder;
  private final SetFunctions sets;
  private final Set<Column> given;
  private final Map<Expression, Column> columns = new HashMap<>();
  private final Map<Column, Expression> computed = new LinkedHashMap<>();
  private final Map<Column, Expression> converted = new LinkedHashMap<>();
  private final Map<Written, AggregateCall> calls = new LinkedHashMap<>();

  AggregateBinder(BindContext context, Scope scope, Shapes shapes, Relation rows) {
    this.context = context;
    this.shapes = shapes;
    binder = new ExpressionBinder(context, scope.forClause("GROUP BY", null), rows);
    given = Set.copyOf(rows.outputs());
    sets = new SetFunctions(context);
  }

  Expression bindKey(Expr key) {
    return context.coercion().settle(binder.bindWithSets(key, sets));
  }

  /** A column that holds the value. Volatile values that look alike each have their own. */
  Column column(Expression value, String name) {
    if (value instanceof Column column && given.contains(column)) {
      return column;
    }
    Column column =
        Expressions.isDeterministic(value)
            ? columns.computeIfAbsent(value, absent -> context.columnFor(value, name))
            : context.columnFor(value, name);
    computed.put(column, value);
    return column;
  }

  Column bind(Expr.FunctionCall call) {
    refuseNested(call);
    Expr condition = call.filter();
    Expression filter =
        condition == null
            ? Literal.TRUE
            : binder.input().once(binder.condition("FILTER", condition));
    List<Expr> written = call.inputs();
    List<Column> inputs = new ArrayList<>();
    for (Expr input : written) {
      // A sort key that repeats an argument is that argument.
      int repeated =
          inputs.size() < call.arguments().size()
              ? -1
              : Iterables.indexOf(call.arguments(), other -> shapes.alike(other, input));
      inputs.add(
          repeated >= 0 && !call.withinGroup()
              ? inputs.get(repeated)
              : column(
                  context.coercion().settle(binder.onlyIf(filter, input)), OutputNames.NAMELESS));
    }
    String name = call.name().key();
    Signature function =
        Positions.at(
            call.position(),
            () ->
                AggregateOrder.resolve(
                    call,
                    inputs,
                    arguments ->
                        context
                            .zone()
                            .writing(
                                context
                                    .functions()
                                    .resolve(
                                        FunctionKind.AGGREGATE, name, Column.types(arguments)))));
    List<Column> arguments = new ArrayList<>();
    function
        .parameters()
        .forEach(
            type -> arguments.add(convert(function.reorder(inputs).get(arguments.size()), type)));
    String label = name + "(" + (inputs.isEmpty() ? "*" : inputs.get(0)) + ")";
    return calls
        .computeIfAbsent(
            new Written(
                function,
                arguments,
                call.distinct(),
                condition == null ? null : column(filter, OutputNames.NAMELESS)),
            key ->
                new AggregateCall(
                    context.allocator().newColumn(label, function.result()),
                    function,
                    arguments,
                    key.distinct(),
                    key.filter()))
        .output();
  }

  private Column convert(Column input, Type type) {
    if (input.type().equals(type)) {
      return input;
    }
    Expression value = Cast.to(type, input);
    Column column = columns.computeIfAbsent(value, context.allocator()::columnFor);
    converted.put(column, value);
    return column;
  }

  private void refuseNested(Expr.FunctionCall call) {
    FunctionCalls.refuseWindows(
        call.operands(),
        ErrorCode.GROUPING_ERROR,
        "aggregate function calls cannot contain window function calls");
    for (Expr part : Iterables.skip(call.parts(), 1)) {
      if (part instanceof Expr.FunctionCall inner
          && FunctionCalls.isAggregate(inner, context.functions())
          && FunctionCalls.levelOf(inner, binder.scope()) == 0) {
        throw Positions.error(ErrorCode.GROUPING_ERROR, "an aggregate cannot hold another", inner);
      }
    }
  }

  /** All the aggregates so far, by these keys. */
  Relation.Aggregate groupBy(List<Column> keys) {
    return new Relation.Aggregate(
        sets.addTo(binder.relation()).extend(computed).extend(converted),
        keys,
        List.copyOf(calls.values()));
  }
}
