package io.ogive.exec.write;

import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.TableWrite;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.transaction.Transaction;
import java.util.List;

/** Changes the table before its one phase, so that no row is returned of a write that fails. */
public final class TableWriteStage implements Stage {
  private final PlanNode node;
  private final TableWrite write;
  private final Stage input;
  private final TableChanges changes;
  private final OperatorContext context;
  private boolean written;
  private long unreturned;

  public TableWriteStage(
      PlanNode node,
      TableWrite write,
      Stage input,
      Transaction transaction,
      OperatorContext context) {
    this.node = node;
    this.write = write;
    this.input = input;
    this.changes = new TableChanges(write.table(), transaction, context);
    this.context = context;
  }

  @Override
  public boolean nextPhase() {
    if (written) {
      return false;
    }
    written = true;
    unreturned =
        switch (write.kind()) {
          case INSERT -> changes.insert(input, write.checks());
          case INSERT_OR_IGNORE ->
              changes.insertOrIgnore(
                  new BatchStream(input, node.input(0).outputTypes(), context),
                  write.keys(),
                  write.checks());
          case UPDATE -> changes.update(input, write.checks());
          case UPDATE_COLUMNS -> changes.updateColumns(input, write.assigned(), write.checks());
          case UPSERT -> changes.upsert(input, write.checks());
          case DELETE -> changes.delete(input);
        };
    return true;
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Operator newWorker(int worker) {
    return () -> {
      int rows = (int) Math.min(unreturned, Batch.MAX_ROWS);
      unreturned -= rows;
      return rows == 0 ? null : new Batch(List.of(), rows);
    };
  }

  @Override
  public void close() {
    input.close();
  }
}
