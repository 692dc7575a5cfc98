package io.ogive.optimizer.typing;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import java.util.List;
import java.util.function.Function;

/**
 * The ORDER BY of an aggregate. Its keys follow the call's arguments, as further operands.
 *
 * @param withinGroup whether it was written in WITHIN GROUP, which makes its keys arguments too
 */
public record AggregateOrder(List<Signature.Direction> directions, boolean withinGroup) {
  public static final AggregateOrder NONE = new AggregateOrder(List.of(), false);

  /** The signature, which has no parameters for keys by which the result does not change. */
  public Signature resolve(
      FunctionCatalog catalog, String name, List<Column> operands, boolean distinct) {
    return resolve(
        name, operands, distinct, arguments -> catalog.resolve(name, Column.types(arguments)));
  }

  /** Likewise, where the caller finds the function for the arguments. */
  public <E extends Expression> Signature resolve(
      String name, List<E> operands, boolean distinct, Function<List<E>, Signature> finder) {
    int count = operands.size() - (withinGroup ? 0 : directions.size());
    List<E> arguments = operands.subList(0, count);
    List<E> further = operands.subList(count, operands.size());
    Signature function = finder.apply(arguments);
    if (withinGroup != function.has(Signature.Trait.WITHIN_GROUP)
        || (withinGroup && directions.size() > 1)) {
      throw new OgiveException(
          ErrorCode.WRONG_OBJECT_TYPE,
          name
              + (function.has(Signature.Trait.WITHIN_GROUP)
                  ? " needs WITHIN GROUP, with one key"
                  : " does not take WITHIN GROUP"));
    }
    if (distinct && (withinGroup || !arguments.containsAll(further))) {
      throw new OgiveException(
          ErrorCode.SYNTAX_ERROR,
          "an aggregate with DISTINCT can be ordered only by its arguments");
    }
    return function.has(Signature.Trait.SORTS) && function.order().isEmpty()
        ? function.sorted(further.stream().map(Expression::type).toList(), directions)
        : function;
  }
}
