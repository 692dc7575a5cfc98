package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** TPC-H beside DuckDB. */
@Command(
    name = "tpch",
    description =
        "Generates TPC-H, loads it into Ogive and DuckDB, checks the answers and prints time ratios.")
public final class TpchBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--queries", split = ",", description = "Only these queries, by number.")
  private List<Integer> only = new ArrayList<>();

  @Option(names = "--warm-up", description = "Untimed passes over the queries.")
  private int warmUp = 5;

  @Option(names = "--runs", description = "Timed runs of each query; the median counts.")
  private int runs = 5;

  @Option(names = "--reuse", description = "Load only the databases that no earlier run left.")
  private boolean reuse;

  @Override
  public Integer call() throws Exception {
    TpchDatabases databases = new TpchDatabases(setup, scale);
    databases.prepare(reuse);
    Map<String, String> queries = Tpch.queries();
    queries
        .keySet()
        .removeIf(query -> !only.isEmpty() && !only.contains(Integer.valueOf(query.substring(1))));
    try (Engine ogive = databases.openOgive();
        Engine duckDb = databases.openDuckDb()) {
      Race race = new Race(ogive, duckDb, queries);
      if (!race.answersAgree()) {
        return 1;
      }
      Report.say("%nAll %d answers agree.", queries.size());
      List<Race.Lap> laps = race.run(warmUp, runs);
      Race.printLaps(laps, "DuckDB");
      Race.printSummary(laps);
    }
    return 0;
  }
}
