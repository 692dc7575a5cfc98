package io.ogive.exec.join.hash;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.MergeJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.merge.MergeOperator;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.RowOrder;
import io.ogive.exec.sort.RunSorter;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** A merge join whose sorted inputs come in short batches, so that many groups straddle them. */
final class SlicedMerge implements Stage {
  private final JoinSpec shape;
  private final OperatorContext context;
  private final Random random = new Random(1);
  private final boolean descending;
  private final ExternalSort left;
  private final ExternalSort right;

  SlicedMerge(PlanNode node, MergeJoin join, Stage left, Stage right, OperatorContext context) {
    this.shape = JoinSpec.of(node, join);
    this.context = context;
    this.descending = node.outputs().size() % 2 == 0;
    this.left =
        new ExternalSort(
            left, shape.left(), order(JoinKey::left), shape.left(), RunSorter.ALL_ROWS, context);
    this.right =
        new ExternalSort(
            right,
            node.input(1).outputs(),
            order(JoinKey::right),
            shape.right(),
            RunSorter.ALL_ROWS,
            context);
  }

  private List<SortKey> order(Function<JoinKey, Column> side) {
    return shape.keys().stream()
        .map(key -> new SortKey(side.apply(key), descending, shape.membership()))
        .toList();
  }

  @Override
  public boolean nextPhase() {
    return right.nextPhase() && left.nextPhase();
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Operator newWorker(int worker) {
    return new MergeOperator(
        sliced(left), sliced(right), shape, RowOrder.ofKeys(order(JoinKey::left)), context);
  }

  private Operator sliced(ExternalSort sorted) {
    BatchBuilder slice = new BatchBuilder(Column.types(sorted.columns()));
    return new StreamingOperator(sorted.newWorker(0)) {
      private Batch batch = new Batch(List.of(), 0);
      private int position;

      @Override
      public Batch next() {
        if (position == batch.size()) {
          batch = input.next();
          position = 0;
        }
        if (batch == null) {
          return null;
        }
        int count =
            Math.min(batch.size() - position, 1 + random.nextInt(random.nextBoolean() ? 3 : 60));
        slice.clear();
        slice.append(batch, position, count);
        position += count;
        return slice.view();
      }
    };
  }

  @Override
  public void close() {
    try (right) {
      left.close();
    }
  }
}
