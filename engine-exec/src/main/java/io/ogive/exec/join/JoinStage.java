package io.ogive.exec.join;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.exec.jointable.JoinTable;
import io.ogive.exec.pair.JoinShape;
import io.ogive.exec.pipeline.KeyFilter;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Takes a join through its passes, each from {@code BUILD} to {@code FINISH}. A join that fits in
 * memory has one. A pass that spills leaves more, which run before any others, so that few files
 * exist at a time.
 */
public abstract sealed class JoinStage implements Stage permits HashJoinStage, NestedLoopJoinStage {
  private enum State {
    /** Making the table of the first pass that waits. */
    BUILD,
    /** Streaming left rows past the table, with a phase for each of theirs. */
    PROBE,
    /** Returning, in one phase, the right rows that their flags call for. */
    SWEEP,
    /** Freeing the table, and taking over the work that the pass put off. */
    FINISH
  }

  private final JoinShape shape;
  private final Stage left;
  private final Stage right;
  private final List<Column> rightLayout;
  private final Deque<Pass> passes = new ArrayDeque<>();
  private final AtomicInteger sweptRows = new AtomicInteger();
  private State state = State.BUILD;
  private @Nullable JoinTable table;

  JoinStage(JoinShape shape, PlanNode node, Stage left, Stage right, OperatorContext context) {
    this.shape = shape;
    this.left = left;
    this.right = right;
    this.rightLayout = node.input(1).outputs();
    passes.add(new HybridPass(shape, node, left, right, context));
  }

  /**
   * A side may lose rows only if that cannot leave a row of the other side unmatched in the output.
   * Where only matching rows are returned, a test on a key holds for the other side's key too.
   */
  @Override
  public void restrict(Column column, KeyFilter filter) {
    boolean matchesOnly = !shape.keepsUnmatchedLeft() && !shape.keepsUnmatchedRight();
    if (shape.left().contains(column) && !shape.keepsUnmatchedRight()) {
      left.restrict(column, filter);
    } else if (rightLayout.contains(column) && !shape.keepsUnmatchedLeft()) {
      right.restrict(column, filter);
    }
    for (JoinKey key : matchesOnly ? shape.keys() : List.<JoinKey>of()) {
      if (key.left().equals(column)) {
        right.restrict(key.right(), filter);
      } else if (key.right().equals(column)) {
        left.restrict(key.left(), filter);
      }
    }
  }

  @Override
  public boolean nextPhase() {
    while (!passes.isEmpty()) {
      if (advance(passes.getFirst())) {
        return true;
      }
    }
    return false;
  }

  /** Takes one step, and says whether it has opened a phase. */
  private boolean advance(Pass pass) {
    switch (state) {
      case BUILD -> {
        table = pass.build();
        state = table == null ? State.FINISH : State.PROBE;
      }
      case PROBE -> {
        if (pass.left().nextPhase()) {
          return true;
        }
        pass.left().close();
        sweptRows.set(0);
        state = shape.judgesRight() ? State.SWEEP : State.FINISH;
        return state == State.SWEEP;
      }
      case SWEEP -> state = State.FINISH;
      case FINISH -> {
        table = null;
        List<Pass> later = pass.finish();
        passes.removeFirst();
        later.forEach(passes::addFirst);
        state = State.BUILD;
      }
    }
    return false;
  }

  @Override
  public int parallelism() {
    return state == State.PROBE
        ? passes.getFirst().left().parallelism()
        : 1 + Objects.requireNonNull(table).rows().size() / Batch.MAX_ROWS;
  }

  @Override
  public Operator newWorker(int worker) {
    Pass pass = passes.getFirst();
    JoinTable built = Objects.requireNonNull(table);
    return state == State.PROBE
        ? pass.newProbe(pass.left().newWorker(worker), built)
        : new TableSweep(shape, built, sweptRows);
  }

  @Override
  public void close() {
    table = null;
    while (!passes.isEmpty()) {
      passes.removeFirst().close();
    }
  }
}
