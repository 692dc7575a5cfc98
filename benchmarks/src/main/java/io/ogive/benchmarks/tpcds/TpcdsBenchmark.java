package io.ogive.benchmarks.tpcds;

import io.ogive.benchmarks.harness.RaceOptions;
import io.ogive.benchmarks.harness.Setup;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** TPC-DS beside DuckDB. */
@Command(
    name = "tpcds",
    description =
        "Generates TPC-DS, loads it into Ogive and DuckDB, checks the answers and prints time ratios.")
public final class TpcdsBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();
  @Mixin private RaceOptions options = new RaceOptions();

  @Option(names = "--data", required = true, description = "The folder that holds tpcds/.")
  private Path data = Path.of("");

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Override
  public Integer call() throws Exception {
    String name = "tpcds-" + scale;
    Tpcds tpcds = new Tpcds(scale, data.resolve("tpcds"), setup.folder(name));
    return options.race(setup, name, tpcds, tpcds.queries());
  }
}
