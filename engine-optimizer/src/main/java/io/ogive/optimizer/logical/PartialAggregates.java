package io.ogive.optimizer.logical;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An aggregation in two steps, so that coarser groups can be made from the finest ones.
 *
 * @param combining the calls that merge rows of {@code finest}
 * @param results each original aggregate, in terms of those calls
 */
public record PartialAggregates(
    Relation.Aggregate finest, List<AggregateCall> combining, Map<Column, Expression> results) {

  /** Nothing if some aggregate needs all rows of its group. */
  public static Optional<PartialAggregates> of(
      Relation.Aggregate whole, FunctionCatalog functions, ColumnAllocator allocator) {
    Splitter splitter = new Splitter(functions, allocator, new ArrayList<>(), new ArrayList<>());
    Map<Column, Expression> results = new LinkedHashMap<>();
    for (AggregateCall call : whole.aggregates()) {
      Expression result = call.distinct() ? null : splitter.split(call);
      if (result == null) {
        return Optional.empty();
      }
      results.put(call.output(), result);
    }
    return Optional.of(
        new PartialAggregates(
            new Relation.Aggregate(whole.input(), whole.keys(), splitter.parts),
            splitter.combining,
            results));
  }

  private record Splitter(
      FunctionCatalog functions,
      ColumnAllocator allocator,
      List<AggregateCall> parts,
      List<AggregateCall> combining) {
    @Nullable Expression split(AggregateCall call) {
      Signature function = call.function();
      String name = function.name();
      Type type = call.output().type();
      if (function.has(Signature.Trait.COUNTS)) {
        return new Coalesce(List.of(Cast.to(type, twoSteps(call, name, "sum")), Literal.bigint(0)));
      }
      if (function.has(Signature.Trait.AVERAGES) && type.isFloating()) {
        // The sum of exact sums is a DECIMAL, so its quotient is rounded once, as a mean is.
        List<Expression> operands =
            List.of(twoSteps(call, "sum", "sum"), twoSteps(call, "count", "sum"));
        Signature divide =
            functions.resolve(
                FunctionKind.SCALAR, "/", operands.stream().map(Expression::type).toList());
        return new Call(
            divide,
            List.of(
                Cast.to(divide.parameters().get(0), operands.get(0)),
                Cast.to(divide.parameters().get(1), operands.get(1))));
      }
      return function.has(Signature.Trait.COMBINES_ITSELF)
          ? Cast.to(type, twoSteps(call, name, name))
          : null;
    }

    private Column twoSteps(AggregateCall call, String first, String second) {
      Column part = add(parts, first, call.arguments(), call.filter());
      return add(combining, second, List.of(part), null);
    }

    private Column add(
        List<AggregateCall> calls, String name, List<Column> arguments, @Nullable Column filter) {
      Signature function = functions.resolve(FunctionKind.AGGREGATE, name, Column.types(arguments));
      String label = name + "(" + (arguments.isEmpty() ? "*" : arguments.get(0)) + ")";
      Column output = allocator.newColumn(label, function.result());
      calls.add(new AggregateCall(output, function, arguments, false, filter));
      return output;
    }
  }
}
