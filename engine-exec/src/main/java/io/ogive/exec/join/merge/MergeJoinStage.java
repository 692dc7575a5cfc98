package io.ogive.exec.join.merge;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.MergeJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.RowOrder;
import io.ogive.exec.sort.RunSorter;
import java.util.ArrayList;
import java.util.List;

/** Runs a {@link MergeJoin}. All workers sort, and the consumer's thread merges. */
public final class MergeJoinStage implements Stage {
  private final JoinSpec spec;
  private final List<SortKey> leftOrder;
  private final ExternalSort left;
  private final ExternalSort right;
  private final OperatorContext context;
  private boolean started;

  public MergeJoinStage(
      PlanNode node, MergeJoin join, Stage left, Stage right, OperatorContext context) {
    this(JoinSpec.of(node, join), join.order(), left, right, node.input(1).outputs(), context);
  }

  /**
   * Takes over both inputs.
   *
   * @param promised the order of the first few keys in the output
   * @param rightColumns those of the right input, of which the shape keeps some
   */
  public MergeJoinStage(
      JoinSpec spec,
      List<SortKey> promised,
      Stage left,
      Stage right,
      List<Column> rightColumns,
      OperatorContext context) {
    this.spec = spec;
    this.leftOrder = order(spec.keys().stream().map(JoinKey::left).toList(), promised);
    List<SortKey> rightOrder = order(spec.keys().stream().map(JoinKey::right).toList(), promised);
    this.left =
        new ExternalSort(left, spec.left(), leftOrder, spec.left(), RunSorter.ALL_ROWS, context);
    this.right =
        new ExternalSort(
            right, rightColumns, rightOrder, spec.right(), RunSorter.ALL_ROWS, context);
    this.context = context;
  }

  /** Where the plan leaves the choice, NULLs come first, which an uncorrelated IN needs. */
  private static List<SortKey> order(List<Column> keys, List<SortKey> promised) {
    List<SortKey> order = new ArrayList<>();
    for (SortKey key : promised) {
      order.add(new SortKey(keys.get(order.size()), key.descending(), key.nullsFirst()));
    }
    for (Column key : keys.subList(promised.size(), keys.size())) {
      order.add(new SortKey(key, /* descending= */ false, /* nullsFirst= */ true));
    }
    return order;
  }

  @Override
  public boolean nextPhase() {
    if (started) {
      return false;
    }
    started = true;
    // Right rows that filled the memory would leave the left input only very short runs.
    if (right.sort(context.memory().allowance() / 2) == 0 && !spec.keepsUnmatchedLeft()) {
      return false;
    }
    return left.sort(Long.MAX_VALUE) > 0 || spec.keepsUnmatchedRight();
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Operator newWorker(int worker) {
    return new MergeOperator(
        left.newWorker(worker), right.newWorker(worker), spec, RowOrder.ofKeys(leftOrder), context);
  }

  @Override
  public void close() {
    try (right) {
      left.close();
    }
  }
}
