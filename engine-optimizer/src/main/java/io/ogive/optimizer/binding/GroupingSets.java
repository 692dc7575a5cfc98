package io.ogive.optimizer.binding;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.tree.Positions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Builds a grouping by several sets from one pass over its input. Each row is repeated per set,
 * with the set's number and NULL for the keys that it lacks, and all copies meet in one
 * aggregation.
 */
final class GroupingSets {
  /** The bits of GROUPING's result, which is an INTEGER. */
  private static final int MOST_ARGUMENTS = 31;

  private final Toolkit tools;
  private final List<ImmutableBitSet> sets;

  /** The columns of the repeated rows, each with its value in every set. */
  private final Map<Column, List<Expression>> repeated = new LinkedHashMap<>();

  private final Map<Column, Column> copies = new HashMap<>();

  private GroupingSets(Toolkit tools, List<ImmutableBitSet> sets) {
    this.tools = tools;
    this.sets = sets;
  }

  static boolean isGroupingCall(org.apache.calcite.rel.core.AggregateCall call) {
    return call.getAggregation().getName().equals("grouping");
  }

  /**
   * The rows of Calcite's aggregate.
   *
   * @param plain groups by all its keys, and lacks its calls of GROUPING
   */
  static Relation complete(Aggregate aggregate, Relation.Aggregate plain, Toolkit tools) {
    if (aggregate instanceof SetsAggregate several) {
      return new GroupingSets(tools, several.sets()).build(aggregate, plain);
    }
    List<Expression> values = new ArrayList<>(plain.outputs());
    for (int i = 0; i < aggregate.getAggCallList().size(); i++) {
      var call = aggregate.getAggCallList().get(i);
      if (isGroupingCall(call)) {
        values.add(plain.keys().size() + i, absentKeys(call, aggregate, aggregate.getGroupSet()));
      }
    }
    return tools.project(plain, values);
  }

  private Relation build(Aggregate aggregate, Relation.Aggregate plain) {
    List<Expression> values = new ArrayList<>();
    for (Column key : plain.keys().subList(0, plain.keys().size() - 1)) {
      int position = values.size();
      values.add(
          repeat(
              tools.columnFor(key),
              set -> sets.get(set).get(position) ? key : new Literal(key.type(), null)));
    }
    values.add(repeat(tools.allocator().newColumn("set", Type.INTEGER), GroupingSets::integer));
    PartialAggregates partial = PartialAggregates.of(plain, tools).orElse(null);
    Iterator<? extends Expression> results =
        partial != null
            ? partial.results().iterator()
            : plain.aggregates().stream().map(AggregateCall::output).iterator();
    for (var call : aggregate.getAggCallList()) {
      values.add(
          isGroupingCall(call)
              ? repeat(
                  tools.allocator().newColumn("grouping", Type.INTEGER),
                  set -> absentKeys(call, aggregate, sets.get(set)))
              : results.next());
    }
    List<Column> keys = List.copyOf(repeated.keySet());
    List<AggregateCall> calls =
        (partial != null ? partial.combining() : plain.aggregates())
            .stream().map(this::overCopies).toList();
    Relation rows = expand(partial != null ? partial.finest() : plain.input(), keys.size());
    return tools.project(new Relation.Aggregate(rows, keys, calls), values);
  }

  /** The rows of all sets. Their first columns are the keys. */
  private Relation expand(Relation input, int keys) {
    List<Column> outputs = List.copyOf(repeated.keySet());
    List<List<Expression>> projections = new ArrayList<>();
    List<List<Expression>> seeds = new ArrayList<>();
    for (ImmutableBitSet set : sets) {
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
            new Relation.Expand(input, projections, fresh(outputs)),
            new Relation.ConstantRows(fresh(outputs), seeds)),
        outputs);
  }

  private AggregateCall overCopies(AggregateCall call) {
    Column filter = call.filter() == null ? null : copy(call.filter());
    // A function of one argument skips a seed for its NULL.
    if (filter == null && call.arguments().size() != 1 && sets.contains(ImmutableBitSet.of())) {
      filter = repeat(tools.allocator().newColumn("from input", Type.BOOLEAN), set -> Literal.TRUE);
    }
    return new AggregateCall(
        call.output(),
        call.function(),
        call.arguments().stream().map(this::copy).toList(),
        call.distinct(),
        filter);
  }

  private Column copy(Column source) {
    return copies.computeIfAbsent(source, absent -> repeat(tools.columnFor(source), set -> source));
  }

  private Column repeat(Column column, IntFunction<Expression> valueInSet) {
    repeated.put(column, IntStream.range(0, sets.size()).mapToObj(valueInSet).toList());
    return column;
  }

  private List<Column> fresh(List<Column> columns) {
    return columns.stream().map(tools::columnFor).toList();
  }

  /** The value of GROUPING: a bit for each argument that the set lacks, the last one lowest. */
  private static Literal absentKeys(
      org.apache.calcite.rel.core.AggregateCall call, Aggregate aggregate, ImmutableBitSet set) {
    List<Integer> arguments = call.getArgList();
    if (arguments.isEmpty()
        || arguments.size() > MOST_ARGUMENTS
        || call.isDistinct()
        || call.hasFilter()
        || !arguments.stream().allMatch(aggregate.getGroupSet()::get)) {
      throw Positions.locate(
          new OgiveException(
              ErrorCode.GROUPING_ERROR,
              "GROUPING takes 1 to "
                  + MOST_ARGUMENTS
                  + " keys of its query's GROUP BY, and nothing else"),
          call.getParserPosition());
    }
    int bits = 0;
    for (int key : arguments) {
      bits = 2 * bits + (set.get(key) ? 0 : 1);
    }
    return integer(bits);
  }

  private static Literal integer(int value) {
    return new Literal(Type.INTEGER, (long) value);
  }
}
