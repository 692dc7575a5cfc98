package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.ChildRun;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a small heap costs. The heap is fixed when a JVM starts, so each side has its own. */
@Command(
    name = "tpch-memory",
    description = "Checks and times TPC-H in a small heap and memory_limit, and without either.")
public final class TpchMemoryBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();
  @Mixin private ChildRun child = new ChildRun();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--heap", description = "The small heap, as for -Xmx.")
  private String heap = "256m";

  @Option(names = "--memory-limit", description = "The memory_limit in the small heap.")
  private String memoryLimit = "64MB";

  @Option(names = "--runs", description = "Timed passes over the queries; the median counts.")
  private int runs = 3;

  @Override
  public Integer call() throws Exception {
    TpchDatabases databases = new TpchDatabases(setup, scale);
    if (child.isChild()) {
      return measureHere(databases);
    }
    databases.prepare(/* reuse= */ true);
    double[] small = child.measure(List.of("-Xmx" + heap), "--set", "memory_limit=" + memoryLimit);
    double[] free = child.measure(List.of());
    Report.say("All answers agree with DuckDB's.");
    Race.print(Race.laps(Tpch.queries().keySet(), small, free), "unconstrained");
    return 0;
  }

  private int measureHere(TpchDatabases databases) throws Exception {
    try (Engine ogive = databases.openOgive()) {
      if (!databases.answersAgree(ogive)) {
        return 1;
      }
      Timing.medians(
          1, Tpch.pass(ogive)); // With the check of the answers, this warms the JIT compiler.
      child.handBack(Timing.medians(runs, Tpch.pass(ogive)));
    }
    return 0;
  }
}
