package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.RaceOptions;
import io.ogive.benchmarks.harness.Setup;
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
  @Mixin private RaceOptions options = new RaceOptions();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Override
  public Integer call() throws Exception {
    String name = "tpch-" + scale;
    return options.race(setup, name, new Tpch(scale, setup.folder(name)), Tpch.queries());
  }
}
