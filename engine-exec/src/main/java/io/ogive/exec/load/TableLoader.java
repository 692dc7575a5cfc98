package io.ogive.exec.load;

import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.command.Checks;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.column.SegmentWriter;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Appends a stage's rows to a table, in the stage's order and on all the query's workers. */
final class TableLoader {

  private final TableDefinition table;
  private final List<Type> types;
  private final Checks checks;
  private final OperatorContext context;
  private final Backlog backlog;
  private final Supplier<Consumer<Batch>> newObserver;
  private final List<Consumer<Batch>> observers = new ArrayList<>();

  TableLoader(
      StoredTable table,
      Checks checks,
      PageWriter pages,
      Supplier<Consumer<Batch>> newObserver,
      OperatorContext context) {
    this.table = table.definition();
    this.types = table.types();
    this.checks = checks;
    this.context = context;
    this.backlog = new Backlog(context, () -> new SegmentWriter(table.types(), pages));
    this.newObserver = newObserver;
  }

  /** Reads and closes a source whose columns are the table's. The table does not change yet. */
  void drain(Stage source) {
    while (source.nextPhase()) {
      loadPhase(context.newWorkers(source));
    }
    source.close();
  }

  /** Appends the rows that were read, and returns how many they are. */
  long appendTo(Transaction transaction) {
    if (backlog.isLarge()) {
      transaction.appendSegments(
          table.name(), backlog.finishSegments(), new KeySorter(transaction.pageReader(), context));
    } else {
      backlog.finishBatches().forEach(batch -> transaction.appendRows(table.name(), batch));
    }
    return backlog.rows();
  }

  private void loadPhase(List<Operator> operators) {
    List<Backlog.Lane> lanes = backlog.startPhase(operators);
    while (observers.size() < lanes.size()) {
      observers.add(new RowChecks(table, checks, context).andThen(newObserver.get()));
    }
    try {
      operators.forEach(Operator::open);
      // A lone reader starts no threads until there is enough to encode, so an INSERT stays cheap.
      while (lanes.size() == 1 && !backlog.isLarge() && !backlog.isPhaseRead()) {
        read(lanes.get(0), observers.get(0));
      }
      if (!backlog.isPhaseRead()) {
        context.inParallel(context.threads(), worker -> work(lanes, worker));
      }
    } finally {
      operators.forEach(Operator::close);
    }
  }

  /** A worker without a lane, or whose lane is exhausted, only encodes. */
  private void work(List<Backlog.Lane> lanes, int worker) {
    while (true) {
      boolean phaseRead = backlog.isPhaseRead();
      if (backlog.encodeSome()) {
        continue;
      }
      if (phaseRead) {
        return;
      }
      if (worker < lanes.size() && backlog.mayRead(lanes.get(worker))) {
        read(lanes.get(worker), observers.get(worker));
      } else {
        backlog.pause();
      }
    }
  }

  private void read(Backlog.Lane lane, Consumer<Batch> observer) {
    context.checkCancelled();
    Batch batch = lane.operator().next();
    if (batch == null) {
      backlog.exhaust(lane);
      return;
    }

    long textBytes = SegmentWriter.textBytes(batch, 0, batch.size());
    if (textBytes > Limits.VALUE_BYTES) {
      RowChecks.checkLengths(table, batch);
    }
    observer.accept(batch);
    BatchCopy copy = backlog.takeSpare().orElseGet(() -> new BatchCopy(types));
    copy.fill(batch, textBytes);
    backlog.add(lane, copy);
  }
}
