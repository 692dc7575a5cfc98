package io.ogive.optimizer.calcite.bridge;

import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;

/**
 * A call of an aggregate, on the fields of its input.
 *
 * @param filter the field that must be true for a row to count, or {@link #UNFILTERED}
 */
public record Aggregation(
    Signature function, List<Integer> arguments, boolean distinct, int filter) {
  public static final int UNFILTERED = -1;

  AggregateCall toCalcite(ExpressionBridge expressions, RelNode input, boolean grouped) {
    boolean filtered = filter != UNFILTERED;
    List<Integer> operands =
        Stream.concat(arguments.stream(), filtered ? Stream.of(filter) : Stream.of()).toList();
    List<Type> types =
        operands.stream()
            .map(
                at ->
                    expressions
                        .types()
                        .fromCalcite(input.getRowType().getFieldList().get(at).getType()))
            .toList();
    return AggregateCall.create(
        expressions.functions().aggregate(function, distinct, types),
        distinct,
        /* approximate= */ false,
        /* ignoreNulls= */ false,
        List.of(),
        operands,
        /* filterArg= */ -1,
        /* distinctKeys= */ null,
        RelCollations.EMPTY,
        /* hasEmptyGroup= */ !grouped,
        input,
        /* type= */ null,
        /* name= */ null);
  }
}
