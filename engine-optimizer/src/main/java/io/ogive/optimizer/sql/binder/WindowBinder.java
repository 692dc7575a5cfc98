package io.ogive.optimizer.sql.binder;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.SortItem;
import io.ogive.optimizer.sql.ast.WindowSpec;
import io.ogive.optimizer.sql.binder.typing.AggregateOrder;
import io.ogive.optimizer.sql.binder.typing.Coercion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds the window calls of one select list, each operand for only the rows that need it. */
final class WindowBinder {
  /** The places of the arguments of {@code lag} and {@code lead}. */
  private static final int OFFSET = 1;

  private static final int DEFAULT = 2;

  private final BindContext context;
  private final ExpressionBinder binder;
  private final WindowCollector collector;
  private final WindowDefinitions definitions;

  WindowBinder(
      BindContext context,
      ExpressionBinder binder,
      WindowCollector collector,
      WindowDefinitions definitions) {
    this.context = context;
    this.binder = binder;
    this.collector = collector;
    this.definitions = definitions;
  }

  /** A window function reads its operands in all rows, whichever of them use its value. */
  Expression bind(Expr.FunctionCall call, WindowSpec written) {
    check(call);
    WindowSpec window = definitions.complete(written, call.name());
    FunctionCalls.refuseWindows(
        call.operands(), ErrorCode.WINDOWING_ERROR, "window function calls cannot be nested");
    ExpressionInput input = binder.input();
    return input.forAllRows(
        () -> {
          Expr condition = call.filter();
          Expression filter =
              condition == null ? Literal.TRUE : input.once(binder.condition("FILTER", condition));
          boolean hasDefault =
              call.arguments().size() == DEFAULT + 1
                  && (call.name().matches("lag") || call.name().matches("lead"));
          // Volatile arguments that look alike are still drawn one by one.
          List<Expression> arguments =
              (hasDefault ? call.arguments().subList(0, DEFAULT) : call.inputs())
                  .stream().map(argument -> input.once(binder.onlyIf(filter, argument))).toList();
          WindowCollector.Over over = over(window, condition == null ? null : filter);
          return hasDefault ? withDefault(call, arguments, over) : collect(call, arguments, over);
        });
  }

  private void check(Expr.FunctionCall call) {
    String name = call.name().key();
    boolean aggregate = context.functions().has(FunctionKind.AGGREGATE, name);
    if (!aggregate && !context.functions().has(FunctionKind.WINDOW, name)) {
      if (!name.equals(FunctionCalls.GROUPING)) {
        // This fails if there is no such function at all.
        FunctionCalls.asScalar(call, context.functions());
      }
      throw new OgiveException(
          ErrorCode.WRONG_OBJECT_TYPE,
          "OVER specified, but " + name + " is not a window function nor an aggregate function");
    }
    if (call.distinct()) {
      throw OgiveException.notSupported("DISTINCT in a window function");
    }
    if (!aggregate && !call.order().isEmpty()) {
      throw new OgiveException(
          ErrorCode.WRONG_OBJECT_TYPE, name + " is not an aggregate, so it takes no order");
    }
    if (!aggregate && call.filter() != null) {
      throw OgiveException.notSupported("FILTER in a window function that is not an aggregate");
    }
  }

  private WindowCollector.Over over(WindowSpec window, @Nullable Expression filter) {
    List<Expression> partition = keys(window.partition());
    List<Expression> order = keys(SortItem.keys(window.order()));
    WindowSpec.Frame frame = window.frame();
    return new WindowCollector.Over(
        filter,
        partition,
        order,
        SortItem.directions(window.order()),
        frame == null
            ? WindowFrame.DEFAULT
            : new FrameBinder(context.coercion(), binder).bind(frame, order));
  }

  private List<Expression> keys(List<Expr> written) {
    return written.stream().map(key -> context.coercion().settle(binder.bind(key))).toList();
  }

  /** A default that could fail is computed only for the rows that have no row at the offset. */
  private Expression withDefault(
      Expr.FunctionCall call, List<Expression> arguments, WindowCollector.Over over) {
    // Both calls are made at once, so that they share a sort and agree on the order of peers.
    List<Column> fetchedAndMissing = new ArrayList<>();
    Supplier<Expression> missing =
        Suppliers.memoize(
            () -> {
              fetchedAndMissing.add(collect(call, arguments, over));
              Expression present =
                  call.nulls() == Expr.FunctionCall.Nulls.IGNORE
                      ? Case.when(new Not(new IsNull(arguments.get(0))), Literal.FALSE)
                      : Literal.FALSE;
              fetchedAndMissing.add(
                  collect(call, List.of(present, arguments.get(OFFSET), Literal.TRUE), over));
              return fetchedAndMissing.get(1);
            });
    Expression fallback =
        binder.input().onlyIf(missing, () -> binder.bind(call.arguments().get(DEFAULT)));
    if (fetchedAndMissing.isEmpty()) {
      return collect(call, List.of(arguments.get(0), arguments.get(OFFSET), fallback), over);
    }
    Column fetched = fetchedAndMissing.get(0);
    Type type =
        context
            .functions()
            .resolve(
                FunctionKind.WINDOW,
                call.name().key(),
                List.of(fetched.type(), Type.BIGINT, fallback.type()))
            .result();
    return new Case(
        List.of(
            missing.get(),
            context.coercion().convert(fallback, type),
            context.coercion().convert(fetched, type)));
  }

  private Column collect(
      Expr.FunctionCall call, List<Expression> given, WindowCollector.Over over) {
    Signature function =
        treatingNulls(
            call,
            AggregateOrder.resolve(
                call, given, values -> context.zone().writing(resolve(call.name().key(), values))));
    List<Expression> arguments = new ArrayList<>();
    function
        .parameters()
        .forEach(
            type ->
                arguments.add(
                    context
                        .coercion()
                        .convert(function.reorder(given).get(arguments.size()), type)));
    binder
        .input()
        .prepareFor(
            ImmutableList.copyOf(Iterables.concat(arguments, over.partition(), over.order())));
    return collector.add(function, arguments, over, binder.input().relation());
  }

  private static Signature treatingNulls(Expr.FunctionCall call, Signature function) {
    if (call.nulls() != Expr.FunctionCall.Nulls.UNSTATED
        && !function.has(Signature.Trait.FETCHES)) {
      throw new OgiveException(
          ErrorCode.WRONG_OBJECT_TYPE,
          call.nulls() + " NULLS is only for lag, lead, first_value, last_value and nth_value");
    }
    return call.nulls() == Expr.FunctionCall.Nulls.IGNORE
        ? function.with(Signature.Trait.FETCHES, Signature.Trait.IGNORES_NULLS)
        : function;
  }

  /** A quoted argument is text if the function takes that, and else whatever it does take. */
  private Signature resolve(String name, List<Expression> arguments) {
    FunctionCatalog catalog = context.functions();
    FunctionKind kind =
        catalog.has(FunctionKind.WINDOW, name) ? FunctionKind.WINDOW : FunctionKind.AGGREGATE;
    List<Type> types = new ArrayList<>(Lists.transform(arguments, Expression::type));
    if (!types.isEmpty()) {
      types.set(0, context.coercion().settle(arguments.get(0)).type());
    }
    for (int i = types.size() - 1; ; i--) {
      try {
        return catalog.resolve(kind, name, types);
      } catch (OgiveException refused) {
        if (i <= 0) {
          throw refused;
        }
        if (Coercion.isUntyped(arguments.get(i))) {
          types.set(i, Type.NULL);
        }
      }
    }
  }
}
