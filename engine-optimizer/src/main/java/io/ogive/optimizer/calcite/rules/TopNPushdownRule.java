package io.ogive.optimizer.calcite.rules;

import io.ogive.core.expression.Expression;
import io.ogive.optimizer.calcite.bridge.OpaqueRel;
import io.ogive.optimizer.calcite.bridge.TypedCalls;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelOptUtil.InputFinder;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a top-N on the preserved input of the left joins beneath it. Each of that input's rows
 * gives at least one, so the first OFFSET + LIMIT of them give all that are needed. Calcite's
 * {@code SortJoinTransposeRule} passes no projection, and takes no account of cost.
 */
final class TopNPushdownRule extends NodeRule<Sort> {
  private record Key(RexNode value, RelFieldCollation order) {}

  private final TypedCalls calls;
  private final boolean ignoresCost;

  TopNPushdownRule(TypedCalls calls, boolean ignoresCost) {
    super(Sort.class);
    this.calls = calls;
    this.ignoresCost = ignoresCost;
  }

  @Override
  @Nullable RelNode rewrite(Sort sort, RelMetadataQuery metadata) {
    if (sort.fetch == null) {
      return null;
    }
    long rows = count(sort.fetch) + count(sort.offset);
    List<Key> keys =
        sort.collation.getFieldCollations().stream()
            .map(order -> new Key(field(sort, order.getFieldIndex()), order))
            .toList();
    RelNode input =
        rows > Integer.MAX_VALUE ? null : push(sort.getInput().stripped(), keys, rows, metadata);
    if (input == null) {
      return null;
    }
    RelNode candidate = sort.copy(sort.getTraitSet(), List.of(input));
    return isCheaper(candidate, sort, metadata) || ignoresCost ? candidate : null;
  }

  /** The node with a top-N beneath its deepest left join that allows one, if any does. */
  private @Nullable RelNode push(
      RelNode node, List<Key> keys, long rows, RelMetadataQuery metadata) {
    List<Key> below = keysOfInput(node, keys, metadata);
    if (below == null) {
      return null;
    }
    RelNode input = push(node.getInput(0).stripped(), below, rows, metadata);
    if (input == null && node instanceof Join && !isLimited(node.getInput(0).stripped(), rows)) {
      input = first(rows, node.getInput(0), below);
    }
    if (input == null) {
      return null;
    }
    List<RelNode> inputs = new ArrayList<>(node.getInputs());
    inputs.set(0, input);
    return node.copy(node.getTraitSet(), inputs);
  }

  /** The order of the node's first input whose first rows give the node's, if there is one. */
  private static @Nullable List<Key> keysOfInput(
      RelNode node, List<Key> keys, RelMetadataQuery metadata) {
    if (node instanceof Join join && join.getJoinType() == JoinRelType.LEFT) {
      List<Key> leading =
          keys.stream()
              .takeWhile(key -> InputFinder.bits(key.value()).length() <= width(join.getLeft()))
              .toList();
      // Keys of the right input only break ties, and a unique key leaves none between left rows.
      return leading.size() == keys.size()
              || Boolean.TRUE.equals(metadata.areColumnsUnique(join.getLeft(), plain(leading)))
          ? leading
          : null;
    }
    // A computed key stops at the next projection, or layers of them could double it at each.
    if (!keys.stream().allMatch(key -> key.value() instanceof RexInputRef)) {
      return null;
    }
    List<Key> below = new ArrayList<>();
    for (Key key : keys) {
      RexNode value = source(node, (RexInputRef) key.value());
      if (value == null) {
        return null;
      }
      below.add(new Key(value, key.order()));
    }
    return node instanceof Project || hiddenProjection(node) != null ? below : null;
  }

  private static @Nullable RexNode source(RelNode node, RexInputRef output) {
    if (node instanceof Project project) {
      return RelOptUtil.pushPastProject(output, project);
    }
    Relation.Project hidden = hiddenProjection(node);
    if (hidden == null) {
      return null;
    }
    List<? extends Expression> given = hidden.input().outputs();
    int at = given.indexOf(hidden.expressions().get(output.getIndex()));
    return at < 0 ? null : field(node.getInput(0), at);
  }

  /** An opaque projection stays where it is, and only sees fewer of the rows that are dropped. */
  private static Relation.@Nullable Project hiddenProjection(RelNode node) {
    return node instanceof OpaqueRel opaque && opaque.relation() instanceof Relation.Project project
        ? project
        : null;
  }

  private static ImmutableBitSet plain(List<Key> keys) {
    return InputFinder.bits(
        keys.stream().map(Key::value).filter(RexInputRef.class::isInstance).toList(), null);
  }

  private static boolean isLimited(RelNode node, long rows) {
    return node instanceof Project
        ? isLimited(node.getInput(0).stripped(), rows)
        : node instanceof Sort sort && sort.fetch != null && count(sort.fetch) <= rows;
  }

  private RelNode first(long rows, RelNode input, List<Key> keys) {
    List<RexNode> values = new ArrayList<>(fields(input));
    List<RelFieldCollation> order = new ArrayList<>();
    for (Key key : keys) {
      RexNode value = JoinTree.over(input, key.value(), RexInputRef::getIndex);
      if (!values.contains(value)) {
        values.add(value);
      }
      int at = values.indexOf(value);
      if (order.stream().noneMatch(earlier -> earlier.getFieldIndex() == at)) {
        order.add(key.order().withFieldIndex(at));
      }
    }
    RelNode top =
        LogicalSort.create(
            project(input, values), RelCollations.of(order), null, calls.bigint(rows));
    return project(top, fields(input));
  }

  private static long count(@Nullable RexNode count) {
    return count == null ? 0 : RexLiteral.intValue(count);
  }
}
