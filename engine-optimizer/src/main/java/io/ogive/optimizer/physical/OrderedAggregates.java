package io.ogive.optimizer.physical;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Signature;
import io.ogive.core.plan.OrderedAggregate;
import io.ogive.core.type.Type;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A grouping whose aggregates that need order have been taken out, and computed beneath it. The
 * grouping keeps the percentiles that it can find by selection.
 *
 * @param input has one {@link OrderedAggregate} for each order
 * @param calls the grouping's aggregates, each of those replaced by one that picks up its value
 */
record OrderedAggregates(Subplan input, List<AggregateCall> calls) {
  static OrderedAggregates of(
      Relation.Aggregate aggregate, Subplan input, ColumnAllocator allocator) {
    Map<List<SortKey>, List<AggregateCall>> byOrder = new LinkedHashMap<>();
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.aggregates()) {
      if (!call.function().has(Signature.Trait.SORTS)
          || (call.function().has(Signature.Trait.SELECTS) && !call.distinct())) {
        calls.add(call);
        continue;
      }
      Type type = call.output().type();
      Column value = allocator.newColumn(call.output().name(), type);
      byOrder
          .computeIfAbsent(order(call), unused -> new ArrayList<>())
          .add(
              new AggregateCall(
                  value, call.function(), call.arguments(), call.distinct(), call.filter()));
      calls.add(
          new AggregateCall(
              call.output(),
              new Signature("any_value", List.of(type), type, true),
              List.of(value),
              false,
              null));
    }
    Subplan plan = input;
    for (Map.Entry<List<SortKey>, List<AggregateCall>> entry : byOrder.entrySet()) {
      boolean sorts = !aggregate.keys().isEmpty() || !entry.getKey().isEmpty();
      plan =
          Subplan.of(
              new OrderedAggregate(aggregate.keys(), entry.getKey(), entry.getValue()),
              List.of(plan),
              Stream.concat(
                      plan.outputs().stream(), entry.getValue().stream().map(AggregateCall::output))
                  .toList(),
              plan.estimate(),
              sorts ? CostModel.sort(plan.flow(), Double.POSITIVE_INFINITY) : plan.cost());
    }
    return new OrderedAggregates(plan, calls);
  }

  /** Under DISTINCT, the rows that are alike in their arguments and filter must be neighbours. */
  private static List<SortKey> order(AggregateCall call) {
    Map<Column, SortKey> keys = new LinkedHashMap<>();
    call.order().forEach(key -> keys.putIfAbsent(key.column(), key));
    if (call.distinct()) {
      Stream.concat(call.arguments().stream(), Stream.ofNullable(call.filter()))
          .forEach(column -> keys.putIfAbsent(column, new SortKey(column, false, false)));
    }
    return List.copyOf(keys.values());
  }
}
