package io.ogive.exec.write;

import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.setting.Settings;
import io.ogive.core.statistics.CollectorPool;
import io.ogive.core.statistics.SampleTracer;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.scan.TableScanStage;
import io.ogive.storage.transaction.Transaction;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * One pass that builds a table's statistics, on any number of workers. They are sized to a share of
 * the heap. If the application has left less than that, they give way, and the statement goes on.
 */
public final class StatisticsPass {
  /** Each retry scans the table, so there are few. */
  private static final int RETRY_DIVISOR = 8;

  /** A heap that lacks even this is not worth another scan. */
  private static final long FEWEST_BYTES = 1 << 20;

  /** Following the sample's rows takes a few megabytes that cannot give way. */
  private static final long AMPLE_BYTES = 16 << 20;

  private final String table;
  private final List<Type> types;
  private final Transaction transaction;
  private final OperatorContext context;

  /** The JVM clears this before it would fail any other allocation of the statement. */
  private final SoftReference<CollectorPool> collectors;

  private final long bytes;
  private boolean stored;
  private int workers;

  /** The collectors may hold about {@code bytes} together. */
  private StatisticsPass(
      String table,
      List<Type> types,
      Transaction transaction,
      OperatorContext context,
      long bytes) {
    this.table = table;
    this.transaction = transaction;
    this.context = context;
    this.bytes = bytes;
    this.types = types;
    long seed = context.settings().get(Settings.RANDOM_SEED);
    this.collectors = new SoftReference<>(new CollectorPool(types, seed, bytes));
  }

  /** In an in-memory database, each table gets what the statistics of the others have left. */
  static StatisticsPass start(String table, Transaction transaction, OperatorContext context) {
    return start(table, transaction.storedTable(table).types(), transaction, context);
  }

  private static StatisticsPass start(
      String table, List<Type> types, Transaction transaction, OperatorContext context) {
    long bytes = CollectorPool.heapBudget() - transaction.statisticsBytesOnHeap();
    return new StatisticsPass(table, types, transaction, context, bytes);
  }

  /** Scans a table and replaces its statistics. */
  public static void rebuild(String table, Transaction transaction, OperatorContext context) {
    rebuild(table, choices(table, transaction), transaction, context);
  }

  /** The same, with these as the only chosen histograms from now on. */
  public static void rebuild(
      String table,
      Map<Integer, HistogramChoice> choices,
      Transaction transaction,
      OperatorContext context) {
    StatisticsPass pass = start(table, transaction, context);
    pass.scan();
    pass.store(choices);
  }

  /** Replaces the statistics of the columns at some positions alone, or says that it cannot. */
  static boolean refresh(
      String table, List<Integer> changed, Transaction transaction, OperatorContext context) {
    List<Type> types = transaction.storedTable(table).types();
    StatisticsPass pass =
        start(table, changed.stream().map(types::get).toList(), transaction, context);
    TableStatistics old = transaction.statistics(table).orElse(null);

    if (old != null && pass.bytes >= AMPLE_BYTES) {
      SampleTracer.of(old, types, changed, transaction.rowCount(table))
          .ifPresent(tracer -> pass.refresh(old, changed, tracer));
    }
    return pass.stored;
  }

  private void refresh(TableStatistics old, List<Integer> changed, SampleTracer tracer) {
    // Rows added since are left out, as they are from the other columns' counts.
    AtomicLong uncounted = new AtomicLong(old.rowCount());
    context.drain(
        TableScanStage.ofColumns(table, tracer.ordinals(), transaction, context),
        () -> {
          Consumer<Batch> collector = newWorker();
          return tracer
              .newWorker()
              .andThen(
                  batch -> {
                    long rows = Math.min(batch.size(), uncounted.getAndAdd(-batch.size()));
                    collector.accept(
                        new Batch(
                            batch.columns().subList(0, changed.size()), (int) Math.max(0, rows)));
                  });
        });
    Map<Integer, HistogramChoice> choices = new HashMap<>();
    old.choices().forEach((ordinal, choice) -> choices.put(changed.indexOf(ordinal), choice));
    attempt(
        pool ->
            tracer
                .finish(pool.merged().finish(choices, this::runTasks))
                .ifPresent(
                    fresh -> {
                      transaction.setStatistics(table, fresh);
                      stored = true;
                    }));
  }

  private void scan() {
    context.drain(TableScanStage.ofWholeTable(table, transaction, context), this::newWorker);
  }

  /** A sink for one worker's share of the rows. */
  Consumer<Batch> newWorker() {
    int worker = workers++;
    return batch -> attempt(pool -> pool.add(worker, batch));
  }

  /** Gives the table the statistics of the rows that the sinks have seen. */
  void store() {
    store(choices(table, transaction));
  }

  private void store(Map<Integer, HistogramChoice> choices) {
    attempt(
        pool -> {
          transaction.setStatistics(table, pool.merged().finish(choices, this::runTasks));
          stored = true;
        });
    if (stored) {
      return;
    }
    if (bytes > FEWEST_BYTES) {
      StatisticsPass smaller =
          new StatisticsPass(table, types, transaction, context, bytes / RETRY_DIVISOR);
      smaller.scan();
      smaller.store(choices);
    } else {
      context.addNotice(
          "the Java heap has no room for statistics of table %s: raise -Xmx, then run ANALYZE"
              .formatted(Names.quote(table)));
    }
  }

  private void runTasks(int count, IntConsumer task) {
    // Rows too few to share among workers are not worth starting a thread for now either.
    if (workers <= 1) {
      IntStream.range(0, count).forEach(task);
      return;
    }
    // A failure that escaped from a worker would end the statement.
    context.forEachTask(count, index -> attempt(pool -> task.accept(index)));
    if (collectors.get() == null) {
      throw new OgiveException(ErrorCode.OUT_OF_MEMORY, "the statistics do not fit the heap");
    }
  }

  /** Does the work unless the pass has been given up, and gives it up if the heap is full. */
  private void attempt(Consumer<CollectorPool> work) {
    CollectorPool pool = collectors.get();
    try {
      if (pool != null) {
        work.accept(pool);
      }
    } catch (OutOfMemoryError full) {
      collectors.clear();
    } catch (OgiveException failure) {
      if (failure.code() != ErrorCode.OUT_OF_MEMORY) {
        throw failure;
      }
      collectors.clear();
    }
  }

  private static Map<Integer, HistogramChoice> choices(String table, Transaction transaction) {
    return transaction.statistics(table).map(TableStatistics::choices).orElse(Map.of());
  }
}
