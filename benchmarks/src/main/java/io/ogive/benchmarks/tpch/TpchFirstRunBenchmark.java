package io.ogive.benchmarks.tpch;

import com.google.common.math.Quantiles;
import io.ogive.benchmarks.harness.ChildRun;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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
    List<double[]> own = new ArrayList<>();
    List<double[]> peers = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      own.add(child.measure(List.of()));
      peers.add(child.measure(List.of(), "--peer"));
    }
    Race.print(Race.laps(Tpch.queries().keySet(), medians(own), medians(peers)), "DuckDB");
    try (Engine ogive = databases.openOgive()) {
      return databases.answersAgree(ogive) ? 0 : 1;
    }
  }

  private static double[] medians(List<double[]> passes) {
    return IntStream.range(0, passes.get(0).length)
        .mapToDouble(
            query -> Quantiles.median().compute(passes.stream().map(pass -> pass[query]).toList()))
        .toArray();
  }
}
