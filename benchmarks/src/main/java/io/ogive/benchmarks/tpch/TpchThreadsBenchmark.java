package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What further threads gain. DuckDB's gain in the same run shows what the machine allows. */
@Command(
    name = "tpch-threads",
    description = "Times TPC-H on one thread and on --threads, in both engines.")
public final class TpchThreadsBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--warm-up", description = "Untimed passes over the queries.")
  private int warmUp = 30;

  @Option(names = "--runs", description = "Timed runs of each query; the median counts.")
  private int runs = 9;

  @Override
  public Integer call() throws Exception {
    TpchDatabases databases = new TpchDatabases(setup, scale);
    databases.prepare(/* reuse= */ true);
    try (Engine ogive = databases.openOgive()) {
      if (!databases.answersAgree(ogive)) {
        return 1;
      }
      // One thread takes other paths than many, and the compiler must have met both.
      for (int pass = 0; pass < warmUp; pass++) {
        ogive.execute("SET threads = " + (pass % 2 == 0 ? 1 : setup.threads()));
        Timing.medians(1, Tpch.pass(ogive));
      }
      try (Engine duckDb = databases.openDuckDb()) {
        measure(ogive, duckDb);
      }
    }
    return 0;
  }

  private void measure(Engine ogive, Engine duckDb) throws Exception {
    Report report = new Report("query", "one thread, ms", "all, ms", "Ogive gain", "DuckDB gain");
    List<Double> own = new ArrayList<>();
    List<Double> peers = new ArrayList<>();
    for (Map.Entry<String, String> query : Tpch.queries().entrySet()) {
      double[] times = oneAndAll(ogive, query.getValue());
      double[] peerTimes = oneAndAll(duckDb, query.getValue());
      own.add(times[0] / times[1]);
      peers.add(peerTimes[0] / peerTimes[1]);
      report.row(
          query.getKey(), times[0], times[1], times[0] / times[1], peerTimes[0] / peerTimes[1]);
    }
    Report.say(
        "%nGeometric mean of gains %.2f; DuckDB's %.2f",
        Timing.geometricMean(own), Timing.geometricMean(peers));
  }

  private double[] oneAndAll(Engine engine, String sql) throws Exception {
    Timing.Work[] both = {() -> run(engine, 1, sql), () -> run(engine, setup.threads(), sql)};
    return Timing.medians(runs, both);
  }

  private static void run(Engine engine, int threads, String sql) throws SQLException {
    engine.execute("SET threads = " + threads);
    engine.query(sql);
  }
}
