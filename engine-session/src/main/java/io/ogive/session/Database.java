package io.ogive.session;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.command.PlannedStatement;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.PoolThreads;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Setting;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.Execution;
import io.ogive.exec.Progress;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.FunctionRegistry;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.memory.MemoryBudget;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.QueryContext;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.exec.pipeline.SharedResources;
import io.ogive.exec.pipeline.WorkerPool;
import io.ogive.exec.write.StatisticsPass;
import io.ogive.exec.write.TableChanges;
import io.ogive.formats.csv.CsvReader;
import io.ogive.formats.files.DataFiles;
import io.ogive.formats.files.FileFormat;
import io.ogive.formats.parquet.ParquetFormat;
import io.ogive.optimizer.Optimizer;
import io.ogive.session.explain.Explanation;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Store;
import io.ogive.storage.transaction.StoreView;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One open database, and all that its sessions share. Safe for many threads. */
final class Database implements AutoCloseable {
  private final BufferPool pool;
  private final MemoryBudget memory;
  private final Store store;
  private final DataFiles files =
      new DataFiles(
          Map.of(FileFormat.CSV, new CsvReader(), FileFormat.PARQUET, new ParquetFormat()));
  private final PlanCache plans = new PlanCache();

  // Unbounded, because a worker may itself start workers; the threads setting bounds each query.
  private final ExecutorService workers =
      Executors.newCachedThreadPool(PoolThreads.named("ogive-worker", 0));

  /** Made for the first statement, so that opening a database builds no table of functions. */
  private volatile @Nullable Engine engine;

  private volatile Settings settings;

  private record Engine(Optimizer optimizer, SharedResources resources) {}

  Database(DatabaseLocation location, Settings requested) {
    settings = requested.within(Setting.Scope.DATABASE);
    pool = new BufferPool(settings.get(Settings.BUFFER_POOL_SIZE).bytes());
    memory = new MemoryBudget(settings.get(Settings.MEMORY_LIMIT).bytes());
    store =
        location instanceof DatabaseLocation.File file
            ? Store.open(file.spelling(), requested.get(Settings.READ_ONLY), pool)
            : Store.inMemory(pool);
  }

  private Engine engine() {
    Engine made = engine;
    return made != null ? made : makeEngine();
  }

  private synchronized Engine makeEngine() {
    if (engine == null) {
      FunctionRegistry functions = BuiltInFunctions.newRegistry();
      ExpressionCompiler compiler = new KernelCompiler(functions);
      engine =
          new Engine(
              new Optimizer(compiler, functions),
              new SharedResources(
                  memory, new WorkerPool(workers), functions, compiler, store.spills()));
    }
    return engine;
  }

  /** Takes in a further session, and those of its settings that are the database's. */
  void admit(Settings requested) {
    if (store.isReadOnly() && !requested.get(Settings.READ_ONLY)) {
      throw new OgiveException(
          ErrorCode.IN_USE,
          "the database is in use read-only: close those connections to write to it");
    }
    store.noticeIfDisplaced();
    changeSettings(current -> current.overriddenBy(requested.within(Setting.Scope.DATABASE)));
  }

  Settings settings() {
    return settings;
  }

  synchronized void changeSettings(UnaryOperator<Settings> change) {
    settings = change.apply(settings);
    pool.resize(settings.get(Settings.BUFFER_POOL_SIZE).bytes());
    memory.setLimit(settings.get(Settings.MEMORY_LIMIT).bytes());
  }

  FunctionRegistry functions() {
    return engine().resources().functions();
  }

  Store store() {
    return store;
  }

  PlannedStatement plan(
      String sql, Catalog catalog, Settings inForce, List<Type> hints, Cancellation cancellation) {
    return plans.get(
        new PlanCache.Key(sql, hints, catalog.version(), inForce),
        () ->
            engine()
                .optimizer()
                .plan(
                    sql,
                    catalog,
                    new FileAccessPolicy(files, inForce, cancellation),
                    inForce,
                    hints,
                    plan -> rowsOf(plan, (StoreView) catalog, inForce, cancellation)));
  }

  /**
   * A planner goes on for a moment after its statement is cancelled, so it has its own snapshot.
   */
  private List<List<@Nullable Object>> rowsOf(
      PlanNode plan, StoreView view, Settings inForce, Cancellation cancellation) {
    ExecutionRequest request =
        new ExecutionRequest(List.of(), inForce, cancellation, new Progress());
    List<List<@Nullable Object>> rows = new ArrayList<>();
    try (Snapshot snapshot =
            view instanceof Transaction writer ? writer.snapshot() : ((Snapshot) view).duplicate();
        Execution execution = newExecution(plan, snapshot, request, new QueryProfile(false))) {
      BatchStream stream = execution.rows();
      for (Batch batch = stream.next(); batch != null; batch = stream.next()) {
        for (int row = 0; row < batch.size(); row++) {
          rows.add(batch.row(row));
        }
      }
    }
    return rows;
  }

  Explanation.Subject subject(String sql, Catalog catalog) {
    return new Explanation.Subject(sql, catalog, engine().resources().compiler());
  }

  Execution newExecution(
      PlanNode plan, StoreView view, ExecutionRequest request, QueryProfile profile) {
    QueryContext query =
        new QueryContext(engine().resources(), request.settings(), request.cancellation(), profile);
    return new Execution(plan, request.parameters(), query, view, files, request.progress());
  }

  void analyze(
      Command.Analyze analyze,
      Transaction transaction,
      ExecutionRequest request,
      QueryProfile profile) {
    analyze
        .tables()
        .forEach(
            (table, choices) -> {
              try (QueryContext query =
                  new QueryContext(
                      engine().resources(), request.settings(), request.cancellation(), profile)) {
                StatisticsPass.rebuild(table, choices, transaction, query.newOperator("ANALYZE"));
              }
            });
  }

  void createIndex(
      String table,
      IndexDefinition index,
      Transaction transaction,
      ExecutionRequest request,
      QueryProfile profile) {
    try (QueryContext query =
        new QueryContext(
            engine().resources(), request.settings(), request.cancellation(), profile)) {
      new TableChanges(table, transaction, query.newOperator("CREATE INDEX")).createIndex(index);
    }
  }

  @Override
  public void close() {
    if (engine != null) {
      engine.optimizer().close();
    }
    workers.shutdown();
    store.close();
  }
}
