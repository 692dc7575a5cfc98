package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import io.ogive.benchmarks.tpch.Tpch;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What collecting statistics adds to a load. */
@Command(
    name = "statistics-cost",
    description = "Loads TPC-H with and without statistics, in turns, and prints what they add.")
public final class StatisticsCostBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--runs", description = "Timed loads of each kind; the median counts.")
  private int runs = 3;

  @Override
  public Integer call() throws Exception {
    Tpch tpch = new Tpch(scale, setup.folder("tpch-" + scale));
    tpch.generate();
    // Whichever kind came first would otherwise pay for compiling the code that both share.
    load(tpch, true);
    double[] millis = Timing.medians(runs, () -> load(tpch, false), () -> load(tpch, true));
    new Report("seconds without", "seconds with", "percent added")
        .row(millis[0] / 1000, millis[1] / 1000, 100 * (millis[1] / millis[0] - 1));
    return 0;
  }

  private void load(Tpch tpch, boolean statistics) throws IOException, SQLException {
    try (Engine ogive = setup.ogive(setup.freshDatabase("statistics-cost.ogive"))) {
      ogive.execute("SET auto_analyze = " + statistics);
      tpch.load(ogive);
    }
  }
}
