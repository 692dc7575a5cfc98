package io.ogive.optimizer.sql.binder.typing;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.SortItem;
import java.util.List;
import java.util.function.Function;

/** Resolves a call that may have an ORDER BY, within its parentheses or in WITHIN GROUP. */
public final class AggregateOrder {
  private AggregateOrder() {}

  /**
   * The signature, which has no parameters for keys by which the result does not change.
   *
   * @param operands the call's arguments, and then its keys
   * @param finder finds the function for its arguments, among which is the key of WITHIN GROUP
   */
  public static <E extends Expression> Signature resolve(
      Expr.FunctionCall call, List<E> operands, Function<List<E>, Signature> finder) {
    int count = operands.size() - (call.withinGroup() ? 0 : call.order().size());
    List<E> arguments = operands.subList(0, count);
    List<E> further = operands.subList(count, operands.size());
    Signature function = finder.apply(arguments);
    boolean needsGroup = function.has(Signature.Trait.WITHIN_GROUP);
    if (call.withinGroup() != needsGroup || (needsGroup && call.order().size() > 1)) {
      throw new OgiveException(
          ErrorCode.WRONG_OBJECT_TYPE,
          call.name().key()
              + (needsGroup ? " needs WITHIN GROUP, with one key" : " does not take WITHIN GROUP"));
    }
    if (call.distinct() && (needsGroup || !arguments.containsAll(further))) {
      throw new OgiveException(
          ErrorCode.SYNTAX_ERROR,
          "an aggregate with DISTINCT can be ordered only by its arguments");
    }
    return function.has(Signature.Trait.SORTS) && function.order().isEmpty()
        ? function.sorted(
            further.stream().map(AggregateOrder::keyType).toList(),
            SortItem.directions(call.order()))
        : function;
  }

  /** Intervals sort by length, so that a later key decides between a month and 30 days. */
  private static Type keyType(Expression key) {
    return key.type().isWideInterval() ? Type.INTERVAL_MICROS : key.type();
  }
}
