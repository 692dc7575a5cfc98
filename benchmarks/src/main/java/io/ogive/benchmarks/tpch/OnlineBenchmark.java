package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.*;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How soon an estimate is good enough, beside the time that DuckDB needs for the exact answer. */
@Command(
    name = "online",
    description = "Times revenue by order priority to within 1%%, beside DuckDB's exact answer.")
public final class OnlineBenchmark implements Callable<Integer> {
  private static final String EXACT =
      "SELECT o_orderpriority, sum(l_extendedprice * (1 - l_discount)) AS revenue"
          + " FROM lineitem JOIN orders ON o_orderkey = l_orderkey GROUP BY o_orderpriority";
  private static final String ONLINE = EXACT + " ONLINE WITHIN 1 PERCENT CONFIDENCE 95";

  @Mixin private Setup setup = new Setup();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 10;

  @Option(names = "--runs", description = "Timed runs of each engine; the median counts.")
  private int runs = 5;

  @Option(
      names = "--seeds",
      description = "Runs whose last intervals are checked, before any is timed.")
  private int seeds = 40;

  private record Estimate(double value, double low, double high, double progress) {}

  private int seed;

  @Override
  public Integer call() throws Exception {
    TpchDatabases databases = new TpchDatabases(setup, scale);
    databases.prepare(true);
    try (Engine ogive = databases.openOgive();
        Engine duckDb = databases.openDuckDb()) {
      indexOrders(ogive);
      Map<String, Double> truth = truth(duckDb);
      Report.say(
          "First run, with an empty buffer pool: %.0f ms", Timing.millis(() -> estimate(ogive)));
      // This also brings the columns into the buffer pool.
      if (!new Race(ogive, duckDb, Map.of("the plain query", EXACT)).answersAgree()) {
        return 1;
      }
      check(ogive, truth);
      double[] times = Timing.medians(runs, () -> estimate(ogive), () -> duckDb.query(EXACT));
      new Report("Ogive within 1%, ms", "DuckDB exact, ms", "ratio")
          .row(times[0], times[1], times[0] / times[1]);
    }
    return 0;
  }

  private static void indexOrders(Engine ogive) throws SQLException {
    try (ResultSet key = ogive.connection().getMetaData().getPrimaryKeys(null, null, "orders")) {
      if (key.next()) {
        return;
      }
    }
    ogive.execute("ALTER TABLE orders ADD PRIMARY KEY (o_orderkey)");
  }

  private static Map<String, Double> truth(Engine duckDb) throws SQLException {
    Map<String, Double> truth = new HashMap<>();
    try (Statement statement = duckDb.connection().createStatement();
        ResultSet rows = statement.executeQuery(EXACT)) {
      while (rows.next()) {
        truth.put(rows.getString(1), rows.getDouble(2));
      }
    }
    return truth;
  }

  private void check(Engine ogive, Map<String, Double> truth) throws SQLException {
    double covering = 0;
    double close = 0;
    double progress = 0;
    for (int run = 0; run < seeds; run++) {
      Map<String, Estimate> estimates = estimate(ogive);
      for (Map.Entry<String, Double> group : truth.entrySet()) {
        Estimate estimate = Objects.requireNonNull(estimates.get(group.getKey()));
        double exact = group.getValue();
        covering += estimate.low() <= exact && exact <= estimate.high() ? 1 : 0;
        close += Math.abs(estimate.value() - exact) <= exact / 100 ? 1 : 0;
        progress += estimate.progress();
      }
    }
    double percent = 100.0 / seeds / truth.size();
    new Report(
            "% of lineitem read", "% of intervals that hold the truth", "% of estimates within 1%")
        .row(progress * percent, covering * percent, close * percent);
  }

  /**
   * The last report, under a seed of its own so that no run finds its blocks in a processor's
   * cache.
   */
  private Map<String, Estimate> estimate(Engine ogive) throws SQLException {
    ogive.execute("SET random_seed = " + ++seed);
    Map<String, Estimate> last = new HashMap<>();
    try (Statement statement = ogive.connection().createStatement();
        ResultSet rows = statement.executeQuery(ONLINE)) {
      while (rows.next()) {
        last.put(
            rows.getString(1),
            new Estimate(
                rows.getDouble("revenue"),
                rows.getDouble("revenue_low"),
                rows.getDouble("revenue_high"),
                rows.getDouble("progress")));
      }
    }
    return last;
  }
}
