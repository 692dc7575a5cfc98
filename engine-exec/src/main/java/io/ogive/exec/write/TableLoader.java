package io.ogive.exec.write;

import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.MorselQueue;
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
  private final CheckConstraints checks;
  private final OperatorContext context;
  private final LoadQueue loadQueue;
  private final Supplier<Consumer<Batch>> newObserver;
  private final List<Consumer<Batch>> observers = new ArrayList<>();

  TableLoader(
      StoredTable table,
      CheckConstraints checks,
      PageWriter pages,
      Supplier<Consumer<Batch>> newObserver,
      OperatorContext context) {
    this.table = table.definition();
    this.types = table.types();
    this.checks = checks;
    this.context = context;
    this.loadQueue = new LoadQueue(context, () -> new SegmentWriter(table.types(), pages));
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
    if (loadQueue.isLarge()) {
      transaction.appendSegments(
          table.name(),
          loadQueue.finishSegments(),
          new IndexKeySorter(transaction.pageReader(), context));
    } else {
      loadQueue.finishBatches().forEach(batch -> transaction.appendRows(table.name(), batch));
    }
    return loadQueue.rows();
  }

  private void loadPhase(List<Operator> operators) {
    List<MorselQueue<BatchCopy>> producers = loadQueue.startPhase(operators);
    while (observers.size() < producers.size()) {
      observers.add(new ConstraintChecker(table, checks, context).andThen(newObserver.get()));
    }
    try {
      operators.forEach(Operator::open);
      // A lone reader starts no threads until there is enough to encode, so an INSERT stays cheap.
      while (producers.size() == 1 && !loadQueue.isLarge() && !loadQueue.isPhaseRead()) {
        read(producers.get(0), observers.get(0));
      }
      if (!loadQueue.isPhaseRead()) {
        context.inParallel(context.threads(), worker -> work(producers, worker));
      }
    } finally {
      operators.forEach(Operator::close);
    }
  }

  /** A worker without a producer, or whose producer is exhausted, only encodes. */
  private void work(List<MorselQueue<BatchCopy>> producers, int worker) {
    while (true) {
      boolean phaseRead = loadQueue.isPhaseRead();
      if (loadQueue.encodeSome()) {
        continue;
      }
      if (phaseRead) {
        return;
      }
      if (worker < producers.size() && loadQueue.mayRead(producers.get(worker))) {
        read(producers.get(worker), observers.get(worker));
      } else {
        loadQueue.pause();
      }
    }
  }

  private void read(MorselQueue<BatchCopy> producer, Consumer<Batch> observer) {
    context.checkCancelled();
    Batch batch = producer.operator().next();
    if (batch == null) {
      loadQueue.exhaust(producer);
      return;
    }

    long textBytes = batch.textBytes(0, batch.size());
    if (textBytes > Limits.VALUE_BYTES) {
      ConstraintChecker.checkLengths(table, batch);
    }
    observer.accept(batch);
    BatchCopy copy = loadQueue.takeSpare().orElseGet(() -> new BatchCopy(types));
    copy.fill(batch, textBytes);
    loadQueue.add(producer, copy);
  }
}
