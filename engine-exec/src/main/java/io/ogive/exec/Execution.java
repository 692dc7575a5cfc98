package io.ogive.exec;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.command.CheckConstraints;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.aggregate.summary.Summary;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.Bindings;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.QueryContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.FileScanner;
import io.ogive.exec.write.TableChanges;
import io.ogive.storage.transaction.StoreView;
import io.ogive.storage.transaction.Transaction;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/** One run of one plan, against one state of the database. */
public final class Execution implements AutoCloseable {
  private final QueryContext query;
  private final Stages stages;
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
    this.stages = new Stages(query, store, files, progress);
    this.consumer = query.newOperator("the result");
  }

  /** The plan's rows, in order. */
  public BatchStream rows() {
    return new BatchStream(root(), plan.outputTypes(), consumer);
  }

  /** A profile of each of the plan's columns, as rows of {@link Summary#COLUMNS}. */
  public List<List<@Nullable Object>> summarize(List<ColumnDefinition> columns) {
    return Summary.of(root(), columns, consumer);
  }

  /** Gives the plan's rows to a writer, which returns how many there were. */
  public long export(ToLongBiFunction<Operator, OperatorContext> writer) {
    return writer.applyAsLong(rows(), consumer);
  }

  /** Appends the plan's rows to a table, and returns how many there were. */
  public long insertInto(String table, CheckConstraints checks, Transaction transaction) {
    return new TableChanges(table, transaction, consumer).insert(root(), checks);
  }

  /** Puts each of the plan's rows in place of the one whose id it ends with, and counts them. */
  public long update(String table, CheckConstraints checks, Transaction transaction) {
    return new TableChanges(table, transaction, consumer).update(root(), checks);
  }

  /** Like {@link #update}, but adds the rows whose id is NULL. */
  public long upsert(String table, CheckConstraints checks, Transaction transaction) {
    return new TableChanges(table, transaction, consumer).upsert(root(), checks);
  }

  /** Like {@link #insertInto}, but leaves out the rows that would repeat one of the keys. */
  public long insertOrIgnore(
      String table, List<IndexDefinition> keys, CheckConstraints checks, Transaction transaction) {
    return new TableChanges(table, transaction, consumer).insertOrIgnore(rows(), keys, checks);
  }

  /** Deletes the rows whose ids the plan gives, and counts them. */
  public long deleteFrom(String table, Transaction transaction) {
    return new TableChanges(table, transaction, consumer).delete(root());
  }

  private Stage root() {
    return stages.start(plan, parameters, consumer);
  }

  @Override
  public void close() {
    progress.clear();
    query.close();
  }
}
