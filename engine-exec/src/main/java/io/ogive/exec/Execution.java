package io.ogive.exec;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.vector.Batch;
import io.ogive.exec.aggregate.summary.Summary;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.Bindings;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.QueryContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.FileScanner;
import io.ogive.storage.transaction.StoreView;
import io.ogive.storage.transaction.Transaction;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/** One run of one plan, against one state of the database. */
public final class Execution implements AutoCloseable {
  private final QueryContext query;
  private final StoreView store;
  private final FileScanner files;
  private final Progress progress;
  private final OperatorContext consumer;
  private final PlanNode plan;
  private final Bindings parameters;

  /** Closing the execution closes the query. */
  public Execution(
      PlanNode plan,
      List<@Nullable Object> parameters,
      QueryContext query,
      StoreView store,
      FileScanner files,
      Progress progress) {
    this.progress = progress;
    this.plan = plan;
    this.parameters = new Bindings(parameters, Map.of());
    this.query = query;
    this.store = store;
    this.files = files;
    this.consumer = query.newOperator("the result");
  }

  /** The plan's rows, in order. */
  public BatchStream rows() {
    return new BatchStream(root(null), plan.outputTypes(), consumer);
  }

  /** A profile of each of the plan's columns, as rows of {@link Summary#COLUMNS}. */
  public List<List<@Nullable Object>> summarize(List<ColumnDefinition> columns) {
    return Summary.of(root(null), columns, consumer);
  }

  /** Gives the plan's rows to a writer, which returns how many there were. */
  public long export(ToLongBiFunction<Operator, OperatorContext> writer) {
    return writer.applyAsLong(rows(), consumer);
  }

  /** Runs a plan that writes through the transaction, and returns how many rows it wrote. */
  public long write(Transaction transaction) {
    long written = 0;
    try (BatchStream rows = new BatchStream(root(transaction), plan.outputTypes(), consumer)) {
      for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
        written += batch.size();
      }
    }
    return written;
  }

  private Stage root(@Nullable Transaction writer) {
    return new Stages(query, store, writer, files, progress).start(plan, parameters, consumer);
  }

  @Override
  public void close() {
    progress.clear();
    query.close();
  }
}
