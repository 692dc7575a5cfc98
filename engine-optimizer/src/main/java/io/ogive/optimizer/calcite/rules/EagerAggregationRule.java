package io.ogive.optimizer.calcite.rules;

import io.ogive.optimizer.calcite.bridge.TypedCalls;
import io.ogive.optimizer.calcite.rules.JoinTree.Leaf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Groups inputs of a join before it, where that makes the plan cheaper: eager aggregation, after
 * Yan and Larson (VLDB 1995). Calcite's {@code AggregateJoinTransposeRule} takes only an inner join
 * directly beneath the aggregate, types its sums by Calcite's rules, and has wrong results in 1.42.
 */
final class EagerAggregationRule extends NodeRule<Aggregate> {
  /** Each trial is a join search. */
  private static final int MOST_TRIALS = 4;

  private final TypedCalls calls;
  private final boolean ignoresCost;
  private final Set<Aggregate> tried = new HashSet<>();

  EagerAggregationRule(TypedCalls calls, boolean ignoresCost) {
    super(Aggregate.class);
    this.calls = calls;
    this.ignoresCost = ignoresCost;
  }

  @Override
  @Nullable RelNode rewrite(Aggregate aggregate, RelMetadataQuery metadata) {
    SplitAggregate split = tried.add(aggregate) ? SplitAggregate.of(aggregate, calls) : null;
    if (split == null) {
      return null;
    }
    List<Leaf> candidates =
        split.leaves().stream()
            .filter(leaf -> isPromising(leaf, split, aggregate, metadata))
            .sorted(Comparator.comparingDouble(leaf -> -metadata.getRowCount(leaf.node())))
            .limit(MOST_TRIALS)
            .toList();
    List<Leaf> chosen = new ArrayList<>();
    RelNode best = aggregate;
    for (Leaf leaf : candidates) {
      chosen.add(leaf);
      RelNode candidate = split.grouping(chosen);
      if (isCheaper(candidate, best, metadata) || ignoresCost) {
        best = candidate;
      } else {
        chosen.remove(leaf);
      }
    }
    return chosen.isEmpty() ? null : best;
  }

  private boolean isPromising(
      Leaf leaf, SplitAggregate split, Aggregate aggregate, RelMetadataQuery metadata) {
    RelNode keys = split.keysOf(leaf);
    if (keys == null) {
      return false;
    }
    ImmutableBitSet all = ImmutableBitSet.range(width(keys));
    if (Boolean.TRUE.equals(metadata.areColumnsUnique(keys, all))) {
      return false;
    }
    double rows = metadata.getRowCount(keys);
    double groups = Objects.requireNonNullElse(metadata.getDistinctRowCount(keys, all, null), rows);
    // A few large groups are enough, if the joins multiply them.
    return ignoresCost
        || GroupingTrigger.shrinks(rows, groups)
        || (GroupingTrigger.repeats(rows, groups)
            && GroupingTrigger.shrinks(metadata.getRowCount(aggregate.getInput()), rows));
  }
}
