package io.ogive.optimizer.calcite.rules;

import io.ogive.optimizer.calcite.bridge.TypedCalls;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Drops the DISTINCT of a call whose arguments a key keeps from repeating within a group. */
final class DistinctCallRemoveRule extends NodeRule<Aggregate> {
  private final TypedCalls calls;

  DistinctCallRemoveRule(TypedCalls calls) {
    super(Aggregate.class);
    this.calls = calls;
  }

  @Override
  @Nullable RelNode rewrite(Aggregate aggregate, RelMetadataQuery metadata) {
    List<AggregateCall> plain =
        aggregate.getAggCallList().stream()
            .map(call -> isNeedless(call, aggregate, metadata) ? call.withDistinct(false) : call)
            .toList();
    return plain.equals(aggregate.getAggCallList())
        ? null
        : aggregate.copy(
            aggregate.getTraitSet(), aggregate.getInput(), aggregate.getGroupSet(), null, plain);
  }

  private boolean isNeedless(AggregateCall call, Aggregate aggregate, RelMetadataQuery metadata) {
    List<Integer> arguments = calls.fromCalcite(call, aggregate.getInput()).arguments();
    if (!call.isDistinct() || arguments.size() != 1) {
      return false;
    }
    ImmutableBitSet fields = aggregate.getGroupSet().set(arguments.get(0));
    return Boolean.TRUE.equals(metadata.areColumnsUnique(aggregate.getInput(), fields));
  }
}
