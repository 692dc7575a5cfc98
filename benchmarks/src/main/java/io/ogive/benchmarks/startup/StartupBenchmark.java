package io.ogive.benchmarks.startup;

import io.ogive.benchmarks.harness.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times whole processes, from their start to their exit. */
@Command(name = "startup", description = "A new process and SELECT 1, beside DuckDB.")
public final class StartupBenchmark implements Callable<Integer> {
  private static final String SQL = "SELECT 1";

  @Mixin private Programs launcher = new Programs();

  @Option(names = "--runs", description = "How often each program starts.")
  private int runs = 11;

  @Override
  public Integer call() throws Exception {
    launcher.install();
    Map<String, ProcessBuilder> programs = new LinkedHashMap<>();
    programs.put("DuckDB, JDBC", Programs.duckDb("", SQL));
    programs.put("./ogive", launcher.shell("", SQL));
    programs.put("./ogive, no class data", Programs.withoutClassData(launcher.shell("", SQL)));
    programs.put("Ogive, JDBC", Programs.ogive("", SQL));
    double[] millis = Programs.race(runs, List.copyOf(programs.values()));
    Report report = new Report("Program", "ms", "Ratio");
    int row = 0;
    for (String name : programs.keySet()) {
      report.row(name, millis[row], millis[row] / millis[0]);
      row++;
    }
    return 0;
  }
}
