package io.ogive.exec.join.hash;

import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.MergeJoin;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.join.merge.MergeJoinStage;
import io.ogive.exec.join.partitioned.PartitionedJoinStage;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The operators that {@link JoinPropertyTest} holds to a naive join. */
@SuppressWarnings("ImmutableEnumChecker") // These functions are immutable.
enum JoinAlgorithm {
  HASH(200, run -> run.stage(HashJoinStage::new, run.join())),
  FILTERED_HASH(
      200,
      run -> run.stage(HashJoinStage::new, run.join().filteredBy(run.source().randomFilter()))),
  PARTITIONED(
      256,
      run ->
          run.stage(
              PartitionedJoinStage::new,
              RandomSplits.partition(run.join(), run.source().randomFilter()))),
  MERGE(400, run -> run.stage(MergeJoinStage::new, MergeJoin.insteadOf(run.join()))),
  MERGE_OF_SMALL_BATCHES(400, run -> run.stage(SlicedMerge::new, MergeJoin.insteadOf(run.join()))),
  NESTED_LOOP(200, run -> run.stage(NestedLoopJoinStage::new, run.asNestedLoop()));

  /** The constructor of a join's stage. */
  interface Starter<J extends Operation> {
    Stage start(PlanNode node, J join, Stage left, Stage right, OperatorContext context);
  }

  /** One run of a case, which is given as a hash join. */
  record Run(JoinCase source, HashJoin join, Stage left, Stage right, OperatorContext context) {
    <J extends Operation> Stage stage(Starter<J> starter, J operation) {
      return starter.start(source.node(operation), operation, left, right, context);
    }

    NestedLoopJoin asNestedLoop() {
      List<Expression> conditions = new ArrayList<>(Expressions.conjuncts(join.residual()));
      join.keys().forEach(key -> conditions.add(key.condition()));
      return new NestedLoopJoin(join.type(), Expressions.and(conditions), join.mark());
    }
  }

  /** Room for the spill buffers and little else, so that a few hundred rows spill. */
  final long tinyMemory;

  final Function<Run, Stage> starter;

  JoinAlgorithm(long tinyKibibytes, Function<Run, Stage> starter) {
    this.tinyMemory = tinyKibibytes * 1024;
    this.starter = starter;
  }
}
