package io.ogive.exec.with;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RowSource;
import io.ogive.exec.pipeline.Stage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Passes a query's rows on, and keeps the rows of a WITH item for the scans in it. */
public final class WithStage implements Stage {
  private final Supplier<Stage> item;
  private final OperatorContext context;
  private final RowStore rows;
  private final Stage query;
  private boolean filled;

  /** Each function starts an input: the query with a source for its scans, and the item. */
  public WithStage(
      PlanNode node,
      Function<RowSource, Stage> query,
      Supplier<Stage> item,
      OperatorContext context) {
    this.item = item;
    this.context = context;
    this.rows = new RowStore(node.input(1).outputTypes(), context);
    this.query = query.apply(reader -> filled().read(reader));
  }

  /**
   * Scans beneath a correlated join ask from several threads. A failure ends the whole statement.
   */
  private synchronized RowStore filled() {
    if (!filled) {
      context.<Consumer<Batch>>drainWithinMemory(item.get(), () -> rows::add);
      rows.finishWriting();
      filled = true;
    }
    return rows;
  }

  @Override
  public boolean nextPhase() {
    return query.nextPhase();
  }

  @Override
  public int parallelism() {
    return query.parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return query.newWorker(worker);
  }

  @Override
  public void close() {
    try (rows) {
      query.close();
    }
  }
}
