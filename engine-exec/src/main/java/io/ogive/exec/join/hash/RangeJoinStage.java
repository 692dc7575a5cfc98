package io.ogive.exec.join.hash;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.RangeJoin;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import org.jspecify.annotations.Nullable;

/** Runs a {@link RangeJoin}, as a join with no key, whose table has search trees. */
public final class RangeJoinStage extends JoinStage {
  public RangeJoinStage(
      PlanNode node,
      RangeJoin join,
      Stage left,
      Stage right,
      @Nullable RetainedTable retained,
      OperatorContext context) {
    super(JoinSpec.of(node, join), node, left, right, retained, context);
  }
}
