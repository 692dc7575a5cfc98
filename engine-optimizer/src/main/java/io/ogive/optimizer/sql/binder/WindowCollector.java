package io.ogive.optimizer.sql.binder;

import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Signature;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the window calls of a select list, so that those which can share a sort do. */
final class WindowCollector {
  /** The rows that a call reads. Keys that look alike are one, even with random() in them. */
  record Over(
      @Nullable Expression filter,
      List<Expression> partition,
      List<Expression> order,
      List<Signature.Direction> directions,
      WindowFrame frame) {}

  private record Sorting(Set<Column> partition, List<SortKey> order) {}

  private record Written(Signature function, List<Expression> arguments, Over over) {}

  private final BindContext context;
  private final Map<Written, Column> results = new HashMap<>();
  private final Map<Expression, Column> columns = new HashMap<>();
  private final Map<Column, Expression> computed = new LinkedHashMap<>();
  private final Map<Sorting, List<WindowCall>> waiting = new LinkedHashMap<>();

  WindowCollector(BindContext context) {
    this.context = context;
  }

  /** The column of a call over the input, which exists once {@link #addTo} has been called. */
  Column add(Signature function, List<Expression> arguments, Over over, Relation input) {
    return results.computeIfAbsent(
        new Written(function, arguments, over), call -> collect(call, Set.copyOf(input.outputs())));
  }

  /** Whether the expressions read a call that is yet to be added. */
  boolean isAwaitedBy(List<Expression> expressions) {
    Set<Column> read = waiting.isEmpty() ? Set.of() : Expressions.columns(expressions);
    return waiting.values().stream()
        .flatMap(List::stream)
        .map(WindowCall::output)
        .anyMatch(read::contains);
  }

  /** The input, with a column for each call since the last time. */
  Relation addTo(Relation input) {
    if (waiting.isEmpty()) {
      return input;
    }
    Relation relation = input.extend(computed);
    for (Map.Entry<Sorting, List<WindowCall>> window : waiting.entrySet()) {
      Sorting sorting = window.getKey();
      relation =
          new Relation.Window(
              relation, List.copyOf(sorting.partition()), sorting.order(), window.getValue());
    }
    computed.clear();
    waiting.clear();
    return relation;
  }

  private Column collect(Written call, Set<Column> input) {
    Over over = call.over();
    List<Column> arguments =
        call.arguments().stream().map(argument -> column(argument, input)).toList();
    Column filter = over.filter() == null ? null : column(over.filter(), input);
    Set<Column> partition = new LinkedHashSet<>();
    over.partition().forEach(key -> partition.add(column(key, input)));
    List<SortKey> order = new ArrayList<>();
    for (Signature.Direction direction : over.directions()) {
      order.add(
          new SortKey(
              column(over.order().get(order.size()), input),
              direction.descending(),
              direction.nullsFirst()));
    }
    Column output = context.allocator().newColumn(call.function().name(), call.function().result());
    waiting
        .computeIfAbsent(new Sorting(partition, order), absent -> new ArrayList<>())
        .add(new WindowCall(output, call.function(), arguments, filter, over.frame()));
    return output;
  }

  /** A column of an outer query is not the input's, and is computed like any expression. */
  private Column column(Expression value, Set<Column> input) {
    if (value instanceof Column column && input.contains(column)) {
      return column;
    }
    Column column = columns.computeIfAbsent(value, context.allocator()::columnFor);
    computed.put(column, value);
    return column;
  }
}
