package io.ogive.exec.join.index;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.TableScan;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.hash.HashJoinStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.transaction.StoreView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs an {@link IndexJoin}: the phases of its left rows, then perhaps those of a hash join. */
public final class IndexJoinStage implements Stage {
  private final PlanNode node;
  private final IndexJoin join;
  private final JoinSpec spec;
  private final Stage left;
  private final Supplier<Stage> right;
  private final StoreView store;
  private final OperatorContext context;
  private final LookupBudget lookupBudget;
  private final RemainingInput remainingInput;

  /** Each worker's buffers and dictionaries, which outlast a phase. */
  private final List<IndexProbe> probes = new ArrayList<>();

  private @Nullable Stage hashed;

  /** Each supplier starts a run of an input. */
  public IndexJoinStage(
      PlanNode node,
      IndexJoin join,
      Supplier<Stage> left,
      Supplier<Stage> right,
      StoreView store,
      OperatorContext context) {
    this.node = node;
    this.join = join;
    this.spec = JoinSpec.of(node, join.hashed());
    this.right = right;
    this.store = store;
    this.context = context;
    this.lookupBudget = new LookupBudget(join.guard(), context.metrics().pages());
    JoinFilter filter = join.filter();
    this.left =
        filter == null
            ? left.get()
            : new PhasedRows(
                new PhasedInput(left, spec.left(), filter, lookupBudget::addSkippedRows),
                lookupBudget::isOverBudget);
    this.remainingInput = new RemainingInput(this.left);
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    if (spec.left().contains(column)) {
      left.pushRuntimeFilter(column, filter);
    }
    for (JoinKey key : join.keys()) {
      if (key.right().equals(column) && join.type() == JoinType.INNER) {
        left.pushRuntimeFilter(key.left(), filter);
      }
    }
  }

  @Override
  public boolean nextPhase() {
    if (hashed == null && remainingInput.hasLeftovers()) {
      context.metrics().noteSwitchToHashing(lookupBudget.lookups());
      hashed = new HashJoinStage(node, join.hashed(), remainingInput, right.get(), context);
    }
    return hashed == null ? left.nextPhase() : hashed.nextPhase();
  }

  @Override
  public int parallelism() {
    return hashed == null ? left.parallelism() : hashed.parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    if (hashed != null) {
      return hashed.newWorker(worker);
    }
    while (probes.size() <= worker) {
      probes.add(
          new IndexProbe(
              join, spec, (TableScan) node.input(1).operation(), store, lookupBudget, context));
    }
    return new IndexJoinOperator(
        left.newWorker(worker), spec, probes.get(worker), lookupBudget, remainingInput, context);
  }

  @Override
  public void close() {
    try (remainingInput;
        Stage unusedHashJoin = hashed) {
      if (join.isFiltered()) {
        store.pageReader().forgetLove();
      }
    }
  }
}
