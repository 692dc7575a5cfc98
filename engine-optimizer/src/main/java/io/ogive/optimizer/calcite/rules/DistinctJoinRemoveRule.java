package io.ogive.optimizer.calcite.rules;

import io.ogive.optimizer.calcite.bridge.TypedCalls;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.jspecify.annotations.Nullable;

/**
 * Drops an unread left join, key or no key, beneath an operator that ignores duplicates: such a
 * join can only repeat rows. Calcite's {@code AggregateJoinRemoveRule} needs the join directly
 * beneath an aggregate, and DISTINCT in every call.
 */
final class DistinctJoinRemoveRule extends NodeRule<RelNode> {
  private final TypedCalls calls;

  DistinctJoinRemoveRule(TypedCalls calls) {
    super(RelNode.class);
    this.calls = calls;
  }

  @Override
  @Nullable RelNode rewrite(RelNode node, RelMetadataQuery metadata) {
    if (node instanceof Join join && !join.getJoinType().projectsRight()) {
      return removeIn(join, 1);
    }
    boolean ignoresDuplicates =
        node instanceof Aggregate aggregate
            && aggregate.getAggCallList().stream()
                .map(call -> calls.fromCalcite(call, aggregate.getInput()))
                .allMatch(
                    call -> AggregateKinds.ignoresDuplicates(call.function(), call.distinct()));
    return ignoresDuplicates ? removeIn(node, 0) : null;
  }

  /** The node with one join fewer in this input, if there is one to remove. */
  private static @Nullable RelNode removeIn(RelNode node, int input) {
    RelNode replacement = remove(node.getInput(input).stripped());
    if (replacement == null) {
      return null;
    }
    List<RelNode> inputs = new ArrayList<>(node.getInputs());
    inputs.set(input, replacement);
    return node.copy(node.getTraitSet(), inputs);
  }

  private static @Nullable RelNode remove(RelNode node) {
    Join unread = node instanceof Project project ? UnusedJoinRemoveRule.unreadJoin(project) : null;
    if (unread != null) {
      return node.copy(node.getTraitSet(), List.of(unread.getLeft()));
    }
    // These turn a repeated row into repeated rows, and into nothing else.
    if (node instanceof Project
        || node instanceof Filter
        || node instanceof Join
        || node instanceof Union) {
      for (int input = 0; input < node.getInputs().size(); input++) {
        RelNode result = removeIn(node, input);
        if (result != null) {
          return result;
        }
      }
    }
    return null;
  }
}
