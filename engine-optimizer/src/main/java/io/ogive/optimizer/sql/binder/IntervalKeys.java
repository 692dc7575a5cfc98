package io.ogive.optimizer.sql.binder;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Makes a query group, partition and sort intervals by their length, so that a month is 30 days.
 * Operators see only stored forms, in which the two differ.
 */
final class IntervalKeys {
  private final ColumnAllocator allocator;
  private final FunctionCatalog functions;

  IntervalKeys(ColumnAllocator allocator, FunctionCatalog functions) {
    this.allocator = allocator;
    this.functions = functions;
  }

  Relation apply(Relation given) {
    Relation relation = given.mapInputs(this::apply);
    if (relation instanceof Relation.Aggregate aggregate) {
      return group(distinctArguments(aggregate));
    }
    if (relation instanceof Relation.Join join) {
      // INTERSECT and EXCEPT match rows by a join that no written comparison has typed.
      return new Relation.Join(
          join.type(),
          join.left(),
          join.right(),
          Expressions.rewrite(join.condition(), IntervalKeys::byLength),
          join.mark());
    }
    Map<Column, Expression> lengths = new LinkedHashMap<>();
    if (relation instanceof Relation.Window window) {
      List<Column> partition =
          window.partition().stream().map(key -> length(key, lengths)).toList();
      List<SortKey> order = window.order().stream().map(key -> length(key, lengths)).toList();
      return new Relation.Window(window.input().extend(lengths), partition, order, window.calls())
          .select(window.outputs());
    }
    if (relation instanceof Relation.Sort sort && sort.keys().size() > 1) {
      // Stored forms are in order of length, so only ties for a later key to break need this.
      List<SortKey> keys = sort.keys().stream().map(key -> length(key, lengths)).toList();
      return new Relation.Sort(sort.input().extend(lengths), keys).select(sort.outputs());
    }
    return relation;
  }

  private static Expression byLength(Expression part) {
    return part instanceof Comparison test && test.left().type().isWideInterval()
        ? new Comparison(
            test.kind(),
            Cast.to(Type.INTERVAL_MICROS, test.left()),
            Cast.to(Type.INTERVAL_MICROS, test.right()))
        : part;
  }

  /** Each group shows one of its intervals. */
  private Relation group(Relation.Aggregate aggregate) {
    Map<Column, Column> renamed = new LinkedHashMap<>();
    aggregate.keys().stream()
        .filter(key -> key.type().isWideInterval())
        .forEach(key -> renamed.put(key, allocator.newColumn(key.name(), key.type())));
    if (renamed.isEmpty()) {
      return aggregate;
    }
    UnaryOperator<Column> inner = column -> renamed.getOrDefault(column, column);
    Map<Column, Expression> lengths = new LinkedHashMap<>();
    List<Column> keys =
        aggregate.keys().stream().map(key -> length(inner.apply(key), lengths)).toList();
    List<AggregateCall> calls = new ArrayList<>();
    aggregate.aggregates().forEach(call -> calls.add(call.map(inner, output -> output)));
    renamed.forEach(
        (key, value) ->
            calls.add(
                new AggregateCall(
                    key,
                    functions.resolve(FunctionKind.AGGREGATE, "any_value", List.of(key.type())),
                    List.of(value),
                    false,
                    null)));
    return new Relation.Aggregate(
            aggregate.input().rename(renamed).extend(lengths), keys, List.copyOf(calls))
        .select(aggregate.outputs());
  }

  /** A DISTINCT aggregate is given each length in one form, as days and time. */
  private Relation.Aggregate distinctArguments(Relation.Aggregate aggregate) {
    Map<Column, Expression> forms = new LinkedHashMap<>();
    UnaryOperator<Column> oneForm =
        column -> {
          if (!column.type().isWideInterval()) {
            return column;
          }
          Column form = allocator.newColumn(column.name(), column.type());
          forms.put(form, Cast.to(column.type(), Cast.to(Type.INTERVAL_MICROS, column)));
          return form;
        };
    List<AggregateCall> calls =
        aggregate.aggregates().stream()
            .map(call -> call.distinct() ? call.map(oneForm, output -> output) : call)
            .toList();
    return new Relation.Aggregate(aggregate.input().extend(forms), aggregate.keys(), calls);
  }

  private SortKey length(SortKey key, Map<Column, Expression> lengths) {
    return new SortKey(length(key.column(), lengths), key.descending(), key.nullsFirst());
  }

  private Column length(Column key, Map<Column, Expression> lengths) {
    if (!key.type().isWideInterval()) {
      return key;
    }
    Column length = allocator.newColumn("length of " + key.name(), Type.INTERVAL_MICROS);
    lengths.put(length, Cast.to(Type.INTERVAL_MICROS, key));
    return length;
  }
}
