package io.ogive.exec.aggregate;

import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.exec.function.SqlFunction;
import io.ogive.exec.function.TypeRule;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate function.
 *
 * @param usage starts with the name and a parenthesis
 */
public record AggregateFunction(String usage, String description, SignatureRule rule, Method method)
    implements SqlFunction {
  /** How an aggregate is computed. */
  public sealed interface Method {}

  /** From rows in any order, on any number of workers. */
  record Accumulated(Function<Signature, AggregateFormula> formula) implements Method {}

  /** From each group's rows in order. Its signature has the trait {@code SORTS}. */
  record Folded(BiFunction<Signature, OperatorContext, OrderedAccumulator> fold)
      implements Method {}

  /** An aggregate that is given one group after another, and so needs no way to merge or spill. */
  public static AggregateFunction folding(
      String usage, String description, TypeRule types, Supplier<OrderedAccumulator> fold) {
    return folding(usage, description, types, function -> fold.get());
  }

  /** Likewise, for one that depends on its arguments' types. */
  public static AggregateFunction folding(
      String usage,
      String description,
      TypeRule types,
      Function<Signature, OrderedAccumulator> fold) {
    SignatureRule rule =
        (name, arguments) ->
            types
                .apply(arguments)
                .map(typing -> new Signature(name, typing.parameters(), typing.result(), true))
                .orElse(null);
    return new AggregateFunction(
            usage, description, rule, new Folded((function, context) -> fold.apply(function)))
        .with(Signature.Trait.SORTS);
  }

  /** The same function, with these traits in place of those that its rule gives. */
  AggregateFunction with(Signature.Trait... traits) {
    SignatureRule marking =
        (name, arguments) -> {
          Signature signature = rule.apply(name, arguments);
          return signature == null ? null : signature.with(traits);
        };
    return new AggregateFunction(usage, description, marking, method);
  }

  @Override
  public FunctionKind kind() {
    return FunctionKind.AGGREGATE;
  }

  @Override
  public @Nullable Signature resolve(List<Type> arguments) {
    return rule.apply(names().get(0), arguments);
  }

  /** The computation of an aggregate that does not sort. */
  static AggregateFormula formula(Signature function, OperatorContext context) {
    return ((Accumulated) methodOf(function, context)).formula().apply(function);
  }

  /** The computation of an aggregate that sorts. */
  public static OrderedAccumulator newFold(Signature function, OperatorContext context) {
    return ((Folded) methodOf(function, context)).fold().apply(function, context);
  }

  private static Method methodOf(Signature function, OperatorContext context) {
    return context.functions().definition(function, AggregateFunction.class).method();
  }
}
