package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.ChildRun;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a user meets first: no class loaded, no code compiled, no plan and no page cached. */
@Command(
    name = "tpch-first-run",
    description = "Times each TPC-H query's first run in a new JVM, beside DuckDB in another.")
public final class TpchFirstRunBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();
  @Mixin private ChildRun child = new ChildRun();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--runs", description = "JVMs for each engine; the median counts.")
  private int runs = 3;

  @Option(names = "--peer", hidden = true, description = "The child runs DuckDB.")
  private boolean peer;

  @Override
  public Integer call() throws Exception {
    TpchDatabases databases = new TpchDatabases(setup, scale);
    if (child.isChild()) {
      try (Engine engine = peer ? databases.openDuckDb() : databases.openOgive()) {
        child.handBack(Timing.medians(1, Tpch.pass(engine)));
      }
      return 0;
    }
    databases.prepare(/* reuse= */ true);
    Race.print(child.race(Tpch.queries().keySet(), runs), "DuckDB");
    try (Engine ogive = databases.openOgive()) {
      return databases.answersAgree(ogive) ? 0 : 1;
    }
  }
}
