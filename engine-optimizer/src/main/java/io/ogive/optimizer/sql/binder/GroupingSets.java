package io.ogive.optimizer.sql.binder;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.PartialAggregates;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Builds a grouping by several sets from one pass over its input. Each row is repeated per set,
 * with the set's number and NULL for the keys that it lacks, and all copies meet in one
 * aggregation.
 */
final class GroupingSets {
  private final BindContext context;
  private final List<Set<Grouping.Key>> sets;

  /** The columns of the repeated rows, each with its value in every set. */
  private final Map<Column, List<Expression>> repeated = new LinkedHashMap<>();

  private final Map<Column, Column> copies = new HashMap<>();

  GroupingSets(BindContext context, List<Set<Grouping.Key>> sets) {
    this.context = context;
    this.sets = sets;
  }

  /**
   * The groups of all sets.
   *
   * @param finest groups by the sources of all keys
   * @param indicators the calls of GROUPING, each with the keys that it asks about
   */
  Relation build(
      Relation.Aggregate finest,
      List<Grouping.Key> keys,
      Map<Column, List<Grouping.Key>> indicators) {
    for (Grouping.Key key : keys) {
      repeat(
          key.output(),
          set ->
              sets.get(set).contains(key) ? key.source() : new Literal(key.source().type(), null));
    }
    repeat(context.allocator().newColumn("set", Type.INTEGER), GroupingSets::integer);
    indicators.forEach((column, asked) -> repeat(column, set -> absentKeys(asked, sets.get(set))));
    List<Column> grouped = List.copyOf(repeated.keySet());
    PartialAggregates partial =
        PartialAggregates.of(finest, context.functions(), context.allocator()).orElse(null);
    List<AggregateCall> calls =
        (partial != null ? partial.combining() : finest.aggregates())
            .stream().map(this::overCopies).toList();
    Relation rows = expand(partial != null ? partial.finest() : finest.input(), grouped.size());
    return new Relation.Aggregate(rows, grouped, calls)
        .extend(partial != null ? partial.results() : Map.of());
  }

  /** The rows of all sets. Their first columns are the keys. */
  private Relation expand(Relation input, int keys) {
    List<Column> outputs = List.copyOf(repeated.keySet());
    List<List<Expression>> projections = new ArrayList<>();
    List<List<Expression>> seeds = new ArrayList<>();
    for (Set<Grouping.Key> set : sets) {
      List<Expression> projection =
          repeated.values().stream().map(each -> each.get(projections.size())).toList();
      projections.add(projection);
      if (set.isEmpty()) {
        // An empty set has its group even without input, from a row that no aggregate counts.
        List<Expression> seed = new ArrayList<>(projection.subList(0, keys));
        outputs.stream().skip(keys).forEach(column -> seed.add(new Literal(column.type(), null)));
        seeds.add(seed);
      }
    }
    if (seeds.isEmpty()) {
      return new Relation.Expand(input, projections, outputs);
    }
    return new Relation.UnionAll(
        List.of(
            new Relation.Expand(input, projections, context.copies(outputs)),
            new Relation.ConstantRows(context.copies(outputs), seeds)),
        outputs);
  }

  private AggregateCall overCopies(AggregateCall call) {
    Column filter = call.filter() == null ? null : copy(call.filter());
    // A function of one argument skips a seed for its NULL.
    if (filter == null && call.arguments().size() != 1 && sets.contains(Set.of())) {
      filter =
          repeat(context.allocator().newColumn("from input", Type.BOOLEAN), set -> Literal.TRUE);
    }
    return new AggregateCall(
        call.output(),
        call.function(),
        call.arguments().stream().map(this::copy).toList(),
        call.distinct(),
        filter);
  }

  private Column copy(Column source) {
    return copies.computeIfAbsent(
        source, absent -> repeat(context.allocator().columnFor(source), set -> source));
  }

  private Column repeat(Column column, IntFunction<Expression> valueInSet) {
    repeated.put(column, IntStream.range(0, sets.size()).mapToObj(valueInSet).toList());
    return column;
  }

  /** The value of GROUPING: a bit for each argument that the set lacks, the last one lowest. */
  private static Literal absentKeys(List<Grouping.Key> asked, Set<Grouping.Key> set) {
    int bits = 0;
    for (Grouping.Key key : asked) {
      bits = 2 * bits + (set.contains(key) ? 0 : 1);
    }
    return integer(bits);
  }

  private static Literal integer(int value) {
    return new Literal(Type.INTEGER, (long) value);
  }
}
