package io.ogive.benchmarks.harness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of a benchmark that races a numbered suite of queries against DuckDB. */
public final class RaceOptions {
  @Option(names = "--queries", split = ",", description = "Only these queries, by number.")
  private List<Integer> only = new ArrayList<>();

  @Option(names = "--warm-up", description = "Untimed passes over the queries.")
  private int warmUp = 5;

  @Option(
      names = "--runs",
      description = "Timed runs of each query; the median counts. With 0 answers are only checked.")
  private int runs = 5;

  @Option(names = "--reuse", description = "Load only the databases that no earlier run left.")
  private boolean reuse;

  /** Races the queries, named Q1, Q2 and so on, and returns the exit status. */
  public int race(Setup setup, String name, Workload workload, Map<String, String> suite)
      throws Exception {
    workload.prepare(setup, name, reuse);
    Map<String, String> queries = new LinkedHashMap<>(suite);
    queries
        .keySet()
        .removeIf(query -> !only.isEmpty() && !only.contains(Integer.valueOf(query.substring(1))));
    try (Engine ogive = setup.ogive(setup.database(name + ".ogive"));
        Engine duckDb = setup.duckDb(setup.database(name + ".duckdb"))) {
      Race race = new Race(ogive, duckDb, queries);
      if (!race.answersAgree()) {
        return 1;
      }
      Report.say("%nAll %d answers agree.", queries.size());
      if (runs > 0) {
        Race.print(race.run(warmUp, runs), "DuckDB");
      }
    }
    return 0;
  }
}
