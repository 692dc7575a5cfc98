package io.ogive.exec.load;

import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.setting.Settings;
import io.ogive.core.statistics.StatisticsCollector;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.scan.TableScanStage;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One pass that builds a table's statistics, on any number of workers. */
public final class StatisticsPass implements AutoCloseable {
  private final String table;
  private final List<Type> types;
  private final Transaction transaction;
  private final OperatorContext context;
  private final Reservation memory;
  private final List<StatisticsCollector> collectors = new ArrayList<>();

  StatisticsPass(String table, Transaction transaction, OperatorContext context) {
    this.table = table;
    this.types = transaction.storedTable(table).types();
    this.transaction = transaction;
    this.context = context;
    this.memory = context.memory().newReservation();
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
    try (StatisticsPass pass = new StatisticsPass(table, transaction, context)) {
      context.drain(TableScanStage.ofWholeTable(table, transaction, context), pass::newWorker);
      pass.store(choices);
    }
  }

  /** A sink for one worker's share of the rows. */
  Consumer<Batch> newWorker() {
    StatisticsCollector collector = newCollector();
    collectors.add(collector);
    // A collector is bounded, and reaches its bound only on a large table. So the bound makes
    // others hold back where the budget has room for it, and no load fails where it has not.
    memory.tryResize(collectors.size() * StatisticsCollector.memoryBytes(types));
    return collector::add;
  }

  /** Gives the table the statistics of the rows that the sinks have seen. */
  void store() {
    store(choices(table, transaction));
  }

  private void store(Map<Integer, HistogramChoice> choices) {
    StatisticsCollector all = collectors.isEmpty() ? newCollector() : collectors.get(0);
    collectors.stream().skip(1).forEach(all::merge);
    // Rows too few to share among workers are not worth starting a thread for now either.
    transaction.setStatistics(
        table,
        collectors.size() > 1 ? all.finish(choices, context::forEachTask) : all.finish(choices));
  }

  private static Map<Integer, HistogramChoice> choices(String table, Transaction transaction) {
    return transaction.statistics(table).map(TableStatistics::choices).orElse(Map.of());
  }

  private StatisticsCollector newCollector() {
    return new StatisticsCollector(types, context.settings().get(Settings.RANDOM_SEED));
  }

  @Override
  public void close() {
    memory.close();
  }
}
