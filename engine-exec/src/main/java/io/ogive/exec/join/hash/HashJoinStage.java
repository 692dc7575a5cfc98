package io.ogive.exec.join.hash;

import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;

/** Runs a {@link HashJoin}. */
public final class HashJoinStage extends JoinStage {
  public HashJoinStage(
      PlanNode node, HashJoin join, Stage left, Stage right, OperatorContext context) {
    super(JoinSpec.of(node, join), node, left, right, context);
  }
}
