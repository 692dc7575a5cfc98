package io.ogive.exec.join.index;

import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.join.hash.NestedLoopJoinStage;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link NestedLoopJoin} that has blocks. Equal keys share a phase, so a row meets all its
 * matches there, and each phase is a whole join of any type.
 */
public final class FilteredBlocksStage extends StageSequence {
  private final PlanNode node;
  private final NestedLoopJoin join;
  private final PhasedInput left;
  private final PhasedInput right;
  private final OperatorContext context;
  private int phase;

  public FilteredBlocksStage(
      PlanNode node,
      NestedLoopJoin join,
      Supplier<Stage> left,
      Supplier<Stage> right,
      OperatorContext context) {
    NestedLoopJoin.Blocks blocks = Objects.requireNonNull(join.blocks());
    this.node = node;
    this.join = join;
    this.left = new PhasedInput(left, node.input(0).outputs(), blocks.filter(), rows -> {});
    this.right = new PhasedInput(right, node.input(1).outputs(), blocks.rightFilter(), rows -> {});
    this.context = context;
  }

  @Override
  @Nullable Stage nextRun() {
    if (phase == left.phases()) {
      return null;
    }
    int block = phase++;
    return new NestedLoopJoinStage(
        node, join, left.rows(block, block), right.rows(block, block), context);
  }
}
