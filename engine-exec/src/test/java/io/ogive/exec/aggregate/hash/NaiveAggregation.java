package io.ogive.exec.aggregate.hash;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.type.Values;
import io.ogive.exec.sort.RandomTable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Grouping straight from its definition, on boxed rows whose positions are the columns' ids. */
final class NaiveAggregation {
  private NaiveAggregation() {}

  /** The values of the aggregates, by key. */
  static Map<List<Object>, List<Object>> run(HashAggregate operation, List<List<Object>> rows) {
    Map<List<Object>, List<List<Object>>> groups = new HashMap<>();
    if (operation.keys().isEmpty()) {
      groups.put(List.of(), new ArrayList<>());
    }
    for (List<Object> row : rows) {
      groups
          .computeIfAbsent(RandomTable.key(row, operation.keys()), unused -> new ArrayList<>())
          .add(row);
    }
    Map<List<Object>, List<Object>> results = new HashMap<>();
    groups.forEach(
        (key, members) ->
            results.put(
                key,
                operation.aggregates().stream().map(call -> aggregate(call, members)).toList()));
    return results;
  }

  private static Object aggregate(AggregateCall call, List<List<Object>> rows) {
    Stream<Object> stream =
        rows.stream()
            .filter(row -> call.filter() == null || Objects.equals(row.get(call.filter().id()), 1L))
            .map(
                row ->
                    call.arguments().isEmpty()
                        ? "row"
                        : RandomTable.key(row, call.arguments()).get(0))
            .filter(Objects::nonNull);
    List<Object> values = (call.distinct() ? stream.distinct() : stream).toList();
    String name = call.function().name();
    if (values.isEmpty() && !name.equals("count")) {
      return null;
    }
    return switch (name) {
      case "count" -> (long) values.size();
      case "min", "bool_and" -> Collections.min(values, Values::compare);
      case "max", "bool_or" -> Collections.max(values, Values::compare);
      case "sum" -> sum(values);
      case "avg" ->
          sum(values).doubleValue()
              / values.size()
              / Math.pow(10, call.arguments().get(0).type().scale());
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Number sum(List<Object> values) {
    if (values.get(0) instanceof Double) {
      return values.stream().map(Double.class::cast).reduce(0.0, Double::sum);
    }
    return values.stream()
        .map(
            value -> value instanceof Long number ? BigInteger.valueOf(number) : (BigInteger) value)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
