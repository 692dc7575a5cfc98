package io.ogive.optimizer.calcite.rules;

import static io.ogive.optimizer.calcite.rules.NodeRule.field;
import static io.ogive.optimizer.calcite.rules.NodeRule.fields;
import static io.ogive.optimizer.calcite.rules.NodeRule.project;
import static java.util.Objects.requireNonNull;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.CASE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.CAST;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.COALESCE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_NULL;

import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import io.ogive.optimizer.calcite.bridge.Aggregation;
import io.ogive.optimizer.calcite.bridge.TypedCalls;
import io.ogive.optimizer.calcite.rules.JoinTree.Leaf;
import io.ogive.optimizer.calcite.rules.JoinTree.Rows;
import io.ogive.optimizer.logical.Hazards;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelOptUtil.InputFinder;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate over joins, which can be made of partial aggregates of their inputs.
 *
 * <p>Rows of an input that agree in all that is read of them meet the same fate in any join. So
 * they can go through it as one row, which carries their partial sums and their count. That count
 * is the row's weight, and multiplies whatever is summed or counted from the other inputs. A row
 * that an outer join pads has the weight 1.
 */
final class SplitAggregate {
  /** A partial aggregate of a leaf. Without an argument it is the leaf's weight. */
  private record Part(Leaf leaf, String function, @Nullable RexNode argument) {}

  private final Aggregate aggregate;
  private final TypedCalls calls;
  private final List<Aggregation> aggregations;
  private final JoinTree tree;

  /** Each field of the aggregate's input, in terms of the tree's. */
  private final List<RexNode> values;

  private SplitAggregate(
      Aggregate aggregate,
      TypedCalls calls,
      List<Aggregation> aggregations,
      JoinTree tree,
      List<RexNode> values) {
    this.aggregate = aggregate;
    this.calls = calls;
    this.aggregations = aggregations;
    this.tree = tree;
    this.values = values;
  }

  /** Null if it is over no join, or some call needs every row. */
  static @Nullable SplitAggregate of(Aggregate aggregate, TypedCalls calls) {
    RelNode input = aggregate.getInput();
    List<RexNode> values = fields(input);
    // Computed values stop at the next projection, or layers of them could double at each.
    while (input.stripped() instanceof Project project
        && values.stream().allMatch(RexInputRef.class::isInstance)) {
      values = RelOptUtil.pushPastProject(values, project);
      input = project.getInput();
    }
    List<Aggregation> aggregations =
        aggregate.getAggCallList().stream()
            .map(call -> calls.fromCalcite(call, aggregate.getInput()))
            .toList();
    return JoinTree.startsAt(input)
            && aggregations.stream()
                .allMatch(call -> AggregateKinds.splits(call.function(), call.distinct()))
        ? new SplitAggregate(aggregate, calls, aggregations, new JoinTree(input), values)
        : null;
  }

  List<Leaf> leaves() {
    return tree.leaves();
  }

  /**
   * The leaf's rows with the values by which it would be grouped, or null if it cannot be. Without
   * keys, no rows would become one.
   */
  @Nullable RelNode keysOf(Leaf leaf) {
    List<RexNode> keys = keys(leaf);
    boolean exact =
        keys.stream().map(calls::typeOf).allMatch(type -> Hazards.areInterchangeable(type, type));
    return keys.isEmpty() || !exact ? null : project(leaf.node(), inLeaf(keys, leaf));
  }

  /** The aggregate's rows, from partial aggregates of these leaves. */
  RelNode grouping(List<Leaf> grouped) {
    Map<RelNode, Rows> partial = new HashMap<>();
    grouped.forEach(leaf -> partial.put(leaf.node(), partialAggregate(leaf)));
    return new Merge(tree.replace(partial), grouped).build();
  }

  /** What the joins and the final aggregate must still see of the leaf's rows. */
  private List<RexNode> keys(Leaf leaf) {
    Set<RexNode> keys = new LinkedHashSet<>();
    ImmutableBitSet read = tree.tested();
    List<Integer> seen = new ArrayList<>(aggregate.getGroupSet().asList());
    for (Aggregation call : aggregations) {
      if (call.filter() != Aggregation.UNFILTERED) {
        seen.add(call.filter());
      }
      if (!isPartOf(call, leaf)) {
        seen.addAll(call.arguments());
      }
    }
    for (int at : seen) {
      if (belongsTo(values.get(at), leaf)) {
        keys.add(values.get(at));
      } else {
        read = read.union(InputFinder.bits(values.get(at)));
      }
    }
    read.intersect(leaf.fields()).forEachInt(at -> keys.add(field(tree.root(), at)));
    return List.copyOf(keys);
  }

  private boolean isPartOf(Aggregation call, Leaf leaf) {
    return !call.distinct()
        && call.arguments().size() == 1
        && belongsTo(values.get(call.arguments().get(0)), leaf);
  }

  /**
   * Whether the leaf can compute the value. It would do so also for rows that the joins drop, and
   * not for those that they pad.
   */
  private boolean belongsTo(RexNode value, Leaf leaf) {
    ImmutableBitSet read = InputFinder.bits(value);
    return !read.isEmpty()
        && leaf.fields().contains(read)
        && !Hazards.canFail(calls.meaning(value, tree.root()))
        && (!leaf.padded() || Strong.isNull(value, leaf.fields()));
  }

  private static List<RexNode> inLeaf(List<RexNode> values, Leaf leaf) {
    return values.stream()
        .map(value -> JoinTree.over(leaf.node(), value, old -> old.getIndex() - leaf.offset()))
        .toList();
  }

  private Rows partialAggregate(Leaf leaf) {
    Set<Part> parts = new LinkedHashSet<>(List.of(new Part(leaf, "count", null)));
    for (Aggregation call : aggregations) {
      if (isPartOf(call, leaf)) {
        RexNode argument = values.get(call.arguments().get(0));
        Signature function = call.function();
        (function.has(Trait.AVERAGES) ? List.of("sum", "count") : List.of(function.name()))
            .forEach(name -> parts.add(new Part(leaf, name, argument)));
      }
    }
    List<RexNode> keys = keys(leaf);
    Grouping grouping = new Grouping(leaf.node(), inLeaf(keys, leaf));
    for (Part part : parts) {
      RexNode argument = part.argument();
      grouping.add(
          part.function(), inLeaf(argument == null ? List.of() : List.of(argument), leaf), null);
    }
    List<Object> contents = new ArrayList<>(keys);
    contents.addAll(parts);
    return new Rows(grouping.build(), contents);
  }

  /** Builds an aggregate whose keys and arguments are any values of its input. */
  private final class Grouping {
    private final RelNode input;
    private final int keys;
    private final List<RexNode> operands;
    private final List<Aggregation> made = new ArrayList<>();

    Grouping(RelNode input, List<RexNode> keys) {
      this.input = input;
      this.keys = keys.size();
      operands = new ArrayList<>(keys);
    }

    /** Returns the position of the call's result. */
    int add(String name, List<RexNode> arguments, @Nullable RexNode filter) {
      Signature function =
          calls.aggregateFunction(name, arguments.stream().map(calls::typeOf).toList());
      return add(function, arguments, /* distinct= */ false, filter);
    }

    int add(
        Signature function, List<RexNode> arguments, boolean distinct, @Nullable RexNode filter) {
      Aggregation call =
          new Aggregation(
              function,
              arguments.stream().map(this::operand).toList(),
              distinct,
              filter == null ? Aggregation.UNFILTERED : operand(filter));
      if (!made.contains(call)) {
        made.add(call);
      }
      return keys + made.indexOf(call);
    }

    private int operand(RexNode value) {
      if (!operands.contains(value)) {
        operands.add(value);
      }
      return operands.indexOf(value);
    }

    RelNode build() {
      RelNode rows = project(input, operands);
      return LogicalAggregate.create(
          rows,
          List.of(),
          ImmutableBitSet.range(keys),
          null,
          made.stream().map(call -> calls.toCalcite(call, rows, keys > 0)).toList());
    }
  }

  /** Builds the final aggregate, over joined rows that have weights. */
  private final class Merge {
    private final Rows joined;
    private final List<Leaf> grouped;
    private final Grouping grouping;

    Merge(Rows joined, List<Leaf> grouped) {
      this.joined = joined;
      this.grouped = grouped;
      grouping = new Grouping(joined.node(), restate(aggregate.getGroupSet().asList()));
    }

    RelNode build() {
      List<Function<RelNode, RexNode>> results = aggregations.stream().map(this::merge).toList();
      RelNode merged = grouping.build();
      RelDataType type = aggregate.getRowType();
      int keys = aggregate.getGroupCount();
      List<RexNode> outputs = new ArrayList<>();
      for (int at = 0; at < type.getFieldCount(); at++) {
        RexNode value = at < keys ? field(merged, at) : results.get(at - keys).apply(merged);
        outputs.add(calls.cast(value, type.getFieldList().get(at).getType()));
      }
      return LogicalProject.create(merged, List.of(), outputs, type, Set.of());
    }

    private List<RexNode> restate(List<Integer> positions) {
      return positions.stream().map(values::get).map(joined::restate).toList();
    }

    /** Adds what the call needs to the grouping, and says how to get its result from that. */
    private Function<RelNode, RexNode> merge(Aggregation call) {
      Signature function = call.function();
      RexNode filter =
          call.filter() == Aggregation.UNFILTERED
              ? null
              : joined.restate(values.get(call.filter()));
      Leaf home = grouped.stream().filter(leaf -> isPartOf(call, leaf)).findAny().orElse(null);
      if (AggregateKinds.ignoresDuplicates(function, call.distinct())) {
        List<RexNode> arguments =
            home == null ? restate(call.arguments()) : List.of(part(function.name(), call, home));
        int at = grouping.add(function, arguments, call.distinct(), filter);
        return merged -> field(merged, at);
      }
      if (function.has(Trait.SUMS)) {
        int sum = grouping.add("sum", List.of(weightedSum(call, home)), filter);
        return merged -> field(merged, sum);
      }
      int count = grouping.add("sum", List.of(weightedCount(call, home)), filter);
      if (function.has(Trait.COUNTS)) {
        return merged ->
            calls.standard(
                COALESCE,
                Type.BIGINT,
                calls.standard(CAST, Type.BIGINT, field(merged, count)),
                calls.bigint(0));
      }
      // The count is a DECIMAL, so the quotient is rounded once, as a mean is.
      int sum = grouping.add("sum", List.of(weightedSum(call, home)), filter);
      return merged -> calls.scalar("/", field(merged, sum), field(merged, count));
    }

    private RexNode part(String function, Aggregation call, Leaf home) {
      return joined.fieldOf(new Part(home, function, values.get(call.arguments().get(0))));
    }

    private RexNode weightedSum(Aggregation call, @Nullable Leaf home) {
      RexNode term = home == null ? restate(call.arguments()).get(0) : part("sum", call, home);
      RexNode weight = weight(home);
      // An integer's product could overflow where terms of both signs have a sum that does not.
      return weight == null
          ? term
          : calls.scalar(
              "*", calls.standard(CAST, Types.asDecimal(calls.typeOf(term)), term), weight);
    }

    private RexNode weightedCount(Aggregation call, @Nullable Leaf home) {
      RexNode weight = weight(home);
      if (home != null) {
        RexNode count = part("count", call, home);
        return weight == null ? count : calls.scalar("*", count, weight);
      }
      RexNode rows = requireNonNull(weight);
      if (call.arguments().isEmpty()) {
        return rows;
      }
      RexNode absent = calls.standard(IS_NULL, Type.BOOLEAN, restate(call.arguments()).get(0));
      return calls.standard(CASE, Type.BIGINT, absent, calls.bigint(0), rows);
    }

    /** The product of the weights of the grouped leaves but this, or null if there are none. */
    private @Nullable RexNode weight(@Nullable Leaf excepted) {
      RexNode product = null;
      for (Leaf leaf : grouped) {
        if (!leaf.equals(excepted)) {
          RexNode count = joined.fieldOf(new Part(leaf, "count", null));
          RexNode weight =
              leaf.padded() ? calls.standard(COALESCE, Type.BIGINT, count, calls.bigint(1)) : count;
          product = product == null ? weight : calls.scalar("*", product, weight);
        }
      }
      return product;
    }
  }
}
