package io.ogive.exec.join.merge;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.join.AsofMatch;
import io.ogive.core.plan.AsofJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.PartitionSort;
import io.ogive.exec.sort.RunSorter;
import io.ogive.exec.sort.ShareReader;
import io.ogive.exec.sort.ShareSort;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs an {@link AsofJoin}. Many rows with keys are dealt to shares, each of which one worker sorts
 * and merges. Otherwise all workers sort, and one merges.
 */
public final class AsofJoinStage implements Stage {
  private final JoinSpec spec;
  private final AsofMatch match;
  private final Stage leftInput;
  private final ShareSort left;
  private final ShareSort right;
  private final OperatorContext context;
  private final AtomicInteger nextShare = new AtomicInteger();
  private final int shares;
  private boolean started;

  public AsofJoinStage(
      PlanNode node, AsofJoin join, Stage left, Stage right, OperatorContext context) {
    this.spec = JoinSpec.of(node, join);
    this.match = join.match();
    this.leftInput = left;
    this.context = context;
    double rows = node.input(0).estimate().rows() + node.input(1).estimate().rows();
    // A share has a merge for each side, and so needs the memory of two.
    this.shares =
        !match.keys().isEmpty() && PartitionSort.pays(rows, context)
            ? PartitionSort.shareCount(context, 2)
            : 1;
    this.left = sort(left, spec.left(), AsofOperator.leftOrder(match), spec.left());
    this.right = sort(right, node.input(1).outputs(), AsofOperator.rightOrder(match), spec.right());
  }

  private ShareSort sort(Stage input, List<Column> layout, List<SortKey> order, List<Column> kept) {
    List<Column> keys = order.stream().limit(match.keys().size()).map(SortKey::column).toList();
    return shares > 1
        ? new PartitionSort(input, layout, keys, order, kept, shares, context)
        : new ExternalSort(input, layout, order, kept, RunSorter.ALL_ROWS, context);
  }

  /** A left row's partner does not depend on the other left rows. */
  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    if (spec.left().contains(column)) {
      leftInput.pushRuntimeFilter(column, filter);
    }
  }

  @Override
  public boolean nextPhase() {
    if (started) {
      return false;
    }
    started = true;
    // Right rows that filled the memory would leave the left input only very short runs.
    return (right.sort(context.memory().allowance() / 2) > 0 || spec.keepsUnmatchedLeft())
        && left.sort(Long.MAX_VALUE) > 0;
  }

  @Override
  public int parallelism() {
    return shares;
  }

  @Override
  public Operator newWorker(int worker) {
    return new ShareReader(
        nextShare,
        shares,
        share -> new AsofOperator(left.share(share), right.share(share), spec, match, context));
  }

  @Override
  public void close() {
    try (right) {
      left.close();
    }
  }
}
