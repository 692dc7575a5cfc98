package io.ogive.exec.join.hash;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.hash.table.JoinTable;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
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
public abstract sealed class JoinStage implements Stage
    permits HashJoinStage, NestedLoopJoinStage, RangeJoinStage {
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

  private final JoinSpec spec;
  private final Stage left;
  private final Stage right;
  private final List<Column> rightLayout;

  /** False if the table is for later rounds too, which have other filters. */
  private final boolean filtersRight;

  private final Deque<JoinPass> passes = new ArrayDeque<>();
  private final AtomicInteger sweptRows = new AtomicInteger();
  private State state = State.BUILD;
  private @Nullable JoinTable table;

  JoinStage(
      JoinSpec spec,
      PlanNode node,
      Stage left,
      Stage right,
      @Nullable RetainedTable retained,
      OperatorContext context) {
    this.spec = spec;
    this.left = left;
    this.right = right;
    this.rightLayout = node.input(1).outputs();
    this.filtersRight = retained == null;
    passes.add(
        new HybridPass(
            spec, node, left, right, retained, retained == null ? context : retained.context()));
  }

  /** Has the listener told of the build side. To be called before the first phase. */
  public void tell(BuildListener listener) {
    ((HybridPass) passes.getFirst()).tell(listener);
  }

  /**
   * A side may lose rows only if that cannot leave a row of the other side unmatched in the output.
   * Where only matching rows are returned, a test on a key holds for the other side's key too.
   */
  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    boolean matchesOnly = !spec.keepsUnmatchedLeft() && !spec.keepsUnmatchedRight();
    if (spec.left().contains(column) && !spec.keepsUnmatchedRight()) {
      left.pushRuntimeFilter(column, filter);
    } else if (filtersRight && rightLayout.contains(column) && !spec.keepsUnmatchedLeft()) {
      right.pushRuntimeFilter(column, filter);
    }
    for (JoinKey key : matchesOnly ? spec.keys() : List.<JoinKey>of()) {
      if (filtersRight && key.left().equals(column)) {
        right.pushRuntimeFilter(key.right(), filter);
      } else if (key.right().equals(column)) {
        left.pushRuntimeFilter(key.left(), filter);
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
  private boolean advance(JoinPass pass) {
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
        state = spec.judgesRight() ? State.SWEEP : State.FINISH;
        return state == State.SWEEP;
      }
      case SWEEP -> state = State.FINISH;
      case FINISH -> {
        table = null;
        List<JoinPass> later = pass.finish();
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
    JoinPass pass = passes.getFirst();
    JoinTable built = Objects.requireNonNull(table);
    return state == State.PROBE
        ? pass.newProbe(pass.left().newWorker(worker), built)
        : new BuildSideScan(spec, built, sweptRows);
  }

  @Override
  public void close() {
    table = null;
    while (!passes.isEmpty()) {
      passes.removeFirst().close();
    }
  }
}
