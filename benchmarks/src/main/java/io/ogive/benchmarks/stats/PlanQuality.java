package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.Report;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Replanner;
import io.ogive.core.plan.TableScan;
import io.ogive.core.setting.Settings;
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
import io.ogive.formats.files.DataFiles;
import io.ogive.optimizer.Optimizer;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Store;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Times the plans that the estimates choose against those that true counts would. JDBC has no way
 * to give the optimizer counts, so this wires the engine's parts together itself.
 */
final class PlanQuality implements AutoCloseable {
  /**
   * A part of a join with more rows keeps its estimate. No good plan has it, and counting is slow.
   */
  private static final double MOST_COUNTED_ROWS = 3e7;

  /** So does one that turns out to take longer than this to count. */
  private static final int MOST_COUNTING_SECONDS = 3;

  private static final int RUNS = 3;

  /** The joins read only tables. */
  private static final FileCatalog NO_FILES =
      new FileCatalog() {
        @Override
        public FileSource describe(String path, Map<String, String> options) {
          throw new IllegalArgumentException("a measured join reads the file " + path);
        }

        @Override
        public FileSource describe(
            String path, Map<String, String> options, List<ColumnDefinition> columns) {
          return describe(path, options);
        }
      };

  private final Settings settings;
  private final Store store;
  private final Snapshot snapshot;
  private final ExecutorService workers = Executors.newCachedThreadPool();
  private final SharedResources resources;
  private final Optimizer optimizer;
  private int counted;
  private int uncounted;

  private record Outcome(String sql, boolean samePlan, double chosen, double ideal) {}

  PlanQuality(Path database, int threads) {
    settings = Settings.DEFAULTS.with(Settings.THREADS, Integer.toString(threads));
    store =
        Store.open(database, true, new BufferPool(settings.get(Settings.BUFFER_POOL_SIZE).bytes()));
    snapshot = store.snapshot();
    FunctionRegistry functions = BuiltInFunctions.newRegistry();
    KernelCompiler compiler = new KernelCompiler(functions);
    optimizer = new Optimizer(compiler, functions);
    resources =
        new SharedResources(
            new MemoryBudget(settings.get(Settings.MEMORY_LIMIT).bytes()),
            new WorkerPool(workers),
            functions,
            compiler,
            store.spills());
  }

  void report(List<CountedQuery> queries, int worst) {
    List<Outcome> outcomes = queries.stream().map(this::measure).toList();
    double chosen = outcomes.stream().mapToDouble(Outcome::chosen).sum();
    double ideal = outcomes.stream().mapToDouble(Outcome::ideal).sum();
    Report.say(
        "plans: %d joins, %d with the same plan; chosen %.0f ms, with true counts %.0f ms, ratio %.2f; %d parts counted, %d too large",
        outcomes.size(),
        outcomes.stream().filter(Outcome::samePlan).count(),
        chosen,
        ideal,
        chosen / ideal,
        counted,
        uncounted);
    outcomes.stream()
        .sorted(Comparator.comparingDouble(outcome -> outcome.ideal - outcome.chosen))
        .limit(worst)
        .forEach(
            outcome ->
                Report.say("%.1f ms for %.1f: %s", outcome.chosen, outcome.ideal, outcome.sql));
  }

  private Outcome measure(CountedQuery query) {
    PlanNode chosen =
        optimizer
            .plan(query.sql(), snapshot, NO_FILES, settings)
            .command()
            .rowSource()
            .orElseThrow();
    PlanNode ideal = withTrueCounts(chosen);
    // One plan is timed once for both, so that noise does not pass for a difference.
    boolean same = shape(chosen).equals(shape(ideal));
    double chosenMillis = Double.POSITIVE_INFINITY;
    double idealMillis = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      chosenMillis = Math.min(chosenMillis, millis(chosen, query));
      idealMillis = same ? chosenMillis : Math.min(idealMillis, millis(ideal, query));
    }
    return new Outcome(query.sql(), same, chosenMillis, idealMillis);
  }

  private PlanNode withTrueCounts(PlanNode node) {
    Replanner.Point point = node.replanPoint();
    PlanNode top =
        point != null && point.last()
            ? point.replanner().withTrueCounts(this::count, node.outputs(), snapshot)
            : node;
    return new PlanNode(
        top.operation(),
        top.inputs().stream().map(this::withTrueCounts).toList(),
        top.outputs(),
        top.estimate());
  }

  private static String shape(PlanNode node) {
    return (node.operation() instanceof TableScan scan ? scan.table() : node.operation().name())
        + node.inputs().stream().map(PlanQuality::shape).toList();
  }

  private OptionalDouble count(PlanNode part) {
    if (part.estimate().rows() > MOST_COUNTED_ROWS) {
      uncounted++;
      return OptionalDouble.empty();
    }
    Cancellation deadline = new Cancellation();
    deadline.expireIn(TimeUnit.SECONDS.toNanos(MOST_COUNTING_SECONDS), MOST_COUNTING_SECONDS);
    try (Execution execution = start(part, deadline);
        BatchStream stream = execution.rows()) {
      double rows = 0;
      for (Batch batch = stream.next(); batch != null; batch = stream.next()) {
        rows += batch.size();
      }
      counted++;
      return OptionalDouble.of(rows);
    } catch (OgiveException failure) {
      if (failure.code() != ErrorCode.TIMED_OUT) {
        throw failure;
      }
      uncounted++;
      return OptionalDouble.empty();
    }
  }

  private double millis(PlanNode plan, CountedQuery query) {
    long start = System.nanoTime();
    try (Execution execution = start(plan, new Cancellation());
        BatchStream stream = execution.rows()) {
      Object answer = Objects.requireNonNull(stream.next()).column(0).get(0);
      if (!Long.valueOf(query.count()).equals(answer)) {
        throw new IllegalStateException(
            answer + " rows, not " + query.count() + ", in " + query.sql());
      }
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private Execution start(PlanNode plan, Cancellation cancellation) {
    QueryContext query =
        new QueryContext(resources, settings, cancellation, new QueryProfile(false));
    return new Execution(plan, List.of(), query, snapshot, new DataFiles(Map.of()), new Progress());
  }

  @Override
  public void close() {
    try (store;
        snapshot;
        optimizer) {
      workers.shutdown();
    }
  }
}
