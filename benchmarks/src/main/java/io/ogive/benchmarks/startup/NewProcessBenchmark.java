package io.ogive.benchmarks.startup;

import static java.util.Objects.requireNonNull;

import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import io.ogive.benchmarks.tpch.Tpch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times whole processes that each open a stored database, answer one query and end. */
@Command(
    name = "tpch-new-process",
    description = "Each TPC-H query in a process of its own, by shell and driver, beside DuckDB.")
public final class NewProcessBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();
  @Mixin private Programs launcher = new Programs();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--queries", split = ",", description = "Only these queries, by number.")
  private List<Integer> only = new ArrayList<>();

  @Option(names = "--runs", description = "Processes for each query; the median counts.")
  private int runs = 1;

  @Override
  public Integer call() throws Exception {
    String name = "tpch-" + scale;
    new Tpch(scale, setup.folder(name)).prepare(setup, name, /* reuse= */ true);
    launcher.install();
    String own = setup.database(name + ".ogive").toString();
    String peers = setup.database(name + ".duckdb").toString();
    Map<String, String> queries = Tpch.queries();
    Report report = new Report("query", "DuckDB ms", "shell ms", "ratio", "driver ms", "ratio");
    List<Double> shell = new ArrayList<>();
    List<Double> driver = new ArrayList<>();
    for (String query :
        only.isEmpty() ? queries.keySet() : only.stream().map(number -> "Q" + number).toList()) {
      String[] statements = {
        "SET threads = " + setup.threads(), requireNonNull(queries.get(query), query).strip()
      };
      double[] ms =
          Programs.race(
              runs,
              List.of(
                  Programs.duckDb(peers, statements),
                  launcher.shell(own, statements),
                  Programs.ogive(own, statements)));
      report.row(query, ms[0], ms[1], ms[1] / ms[0], ms[2], ms[2] / ms[0]);
      shell.add(ms[1] / ms[0]);
      driver.add(ms[2] / ms[0]);
    }
    Report.say(
        "%nAll answers agree. Geometric means of the ratios: shell %.2f, driver %.2f",
        Timing.geometricMean(shell), Timing.geometricMean(driver));
    return 0;
  }
}
