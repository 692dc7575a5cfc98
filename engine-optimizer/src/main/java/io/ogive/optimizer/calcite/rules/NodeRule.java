package io.ogive.optimizer.calcite.rules;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** A rule that matches one kind of node, and looks as far beneath it as it needs. */
abstract class NodeRule<T extends RelNode> extends RelOptRule {
  /** Estimates err, so the plan as written is given up only for a clear gain. */
  private static final double MOST_COST_KEPT = 0.8;

  private final Class<T> kind;

  @SuppressWarnings("deprecation") // The newer way to state an operand needs a generated class.
  NodeRule(Class<T> kind) {
    super(operand(kind, any()));
    this.kind = kind;
  }

  /** A node with the same rows and type, or null to leave this one. */
  abstract @Nullable RelNode rewrite(T node, RelMetadataQuery metadata);

  @Override
  public final void onMatch(RelOptRuleCall call) {
    RelNode result = rewrite(kind.cast(call.rel(0)), call.getMetadataQuery());
    if (result != null) {
      call.transformTo(result);
    }
  }

  static boolean isCheaper(RelNode candidate, RelNode incumbent, RelMetadataQuery metadata) {
    RelOptCost offered = metadata.getCumulativeCost(candidate);
    RelOptCost present = metadata.getCumulativeCost(incumbent);
    return offered != null && present != null && offered.isLt(present.multiplyBy(MOST_COST_KEPT));
  }

  static int width(RelNode node) {
    return node.getRowType().getFieldCount();
  }

  static RexNode field(RelNode node, int at) {
    return RexInputRef.of(at, node.getRowType());
  }

  static List<RexNode> fields(RelNode node) {
    return IntStream.range(0, width(node)).mapToObj(at -> field(node, at)).toList();
  }

  static RelNode project(RelNode input, List<RexNode> values) {
    return LogicalProject.create(input, List.of(), values, (List<String>) null, Set.of());
  }
}
