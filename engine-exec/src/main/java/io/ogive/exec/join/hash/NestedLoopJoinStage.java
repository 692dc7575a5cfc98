package io.ogive.exec.join.hash;

import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;

/** Runs a {@link NestedLoopJoin}, as a join with no key, whose right rows are all one group. */
public final class NestedLoopJoinStage extends JoinStage {
  public NestedLoopJoinStage(
      PlanNode node, NestedLoopJoin join, Stage left, Stage right, OperatorContext context) {
    super(JoinSpec.of(node, join), node, left, right, context);
  }
}
